<!-- One text in CodeMirror, with what the debugger has to show on it. -->
<script lang="ts">
  import { isolateHistory } from '@codemirror/commands'
  import { setDiagnostics } from '@codemirror/lint'
  import { Compartment, EditorState, StateEffect, type Extension } from '@codemirror/state'
  import { EditorView, lineNumbers, type ViewUpdate } from '@codemirror/view'
  import { onMount, untrack } from 'svelte'
  import type { Range, RemarkInfo } from '../../debugger/protocol/picture'
  import type { Result } from '../../debugger/protocol/requests'
  import type { Diagnostic, Profile } from '../../debugger/protocol/state'
  import type { Highlighting, Language, Options } from '../../engines/core/contract'
  import type { Place } from '../../engines/core/source'
  import { menuItem, stageCommands } from '../commands'
  import { useStage } from '../state/stage'
  import type { EditorKeeper } from '../state/tab.svelte'
  import {
    breakpointGutter,
    breakpointPlaces,
    joinedBreakpoints,
    showBreakpoints,
  } from './breakpoints'
  import { droppedText } from './dropped-text'
  import { useHelp, type EditorHelp } from './help/context'
  import { highlight } from './highlighting'
  import { counterpartLayer, currentLayer, heatLayer, remarkLayer, type Current } from './overlays'
  import { offsetAt, placeAt } from './places'
  import { refuseTyping } from './read-only'
  import { basics, valueHover } from './setup'
  import { lineWrapping } from './wrapping'

  interface Props {
    label: string
    text: string
    /** Without it, plain text. */
    highlighting?: Highlighting
    lineComment?: string
    /** The id of the language whose help it gets. */
    helpFor?: string
    /** Those of that language, under which the text runs. */
    options?: Options
    keptLength?: Language['keptLength']
    /** Its path for breakpoints; without one it takes none. */
    path?: string
    /** Its number in a `Location`, for hovering, while the run has this very text. */
    source?: number
    /** It has no line numbers, and commands go to its cursor only once it has had the focus. */
    isGenerated?: boolean
    /** Behind another tab. It stays in the page, so that breakpoints follow a change on disk. */
    isHidden?: boolean
    wraps?: boolean
    /** Read once, as it opens. */
    extension?: Extension
    current?: Current
    remarks?: RemarkInfo[]
    heat?: Profile['heat']
    counterparts?: Range[]
    syntaxError?: Diagnostic
    keeper?: EditorKeeper
    /** Makes it editable. */
    onedit?: (text: string) => void
    /** What to tell someone who types into it, if it is not editable. */
    refusal?: string
    onpoint?: (offset: number | undefined) => void
    /** Makes its lines something to click on. */
    onpick?: (line: number) => void
  }

  const props: Props = $props()
  const stage = useStage()
  const { debug, marks, menus } = stage
  const language = new Compartment()
  const loadHelp = useHelp()
  const helping = new Compartment()
  const wrapping = new Compartment()
  const dropping = new Compartment()
  const naming = new Compartment()
  // Each on its own, so that an effect below runs only when its value really changes.
  const {
    label,
    isHidden,
    text,
    highlighting,
    lineComment,
    helpFor,
    options = {},
    keptLength,
    wraps,
    path,
    current,
    remarks,
    heat,
    counterparts,
    syntaxError,
  } = $derived(props)
  let parent: HTMLElement
  let view = $state.raw<EditorView>()
  let help = $state.raw<EditorHelp>()
  let height = $state(0)
  /** Counts the changes in what is known of the loops, for `noteAround`. */
  let readings = $state(0)
  let shownText = ''

  export function reveal(place: { from: number } | { line: number; column?: number }): void {
    if (!view) return
    const { doc } = view.state
    const anchor = 'from' in place ? Math.min(place.from, doc.length) : offsetAt(doc, place)
    view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
    })
    view.focus()
  }

  export function focus(): void {
    view?.focus()
  }

  export function noteAround(offset: number): string | undefined {
    void readings
    return view && help?.noteAround?.(view, offset)
  }

  export function format(languageName: string): void {
    if (!view) return
    const { notices } = stage.shell
    if (!help?.format) return void notices.tell(`${languageName} has no formatter.`)
    const refusal = props.onedit ? help.format(view, options) : props.refusal
    if (refusal) return void notices.tell(refusal)
    for (const [id, place] of joinedBreakpoints(view.state)) marks.changeBreakpoint(id, place)
  }

  function claimCursor(editor: EditorView): void {
    const at = path
    const place = (): Place => placeAt(editor.state.doc, editor.state.selection.main.head)
    stage.cursor = at === undefined ? undefined : () => ({ path: at, ...place() })
  }

  function onUpdate(update: ViewUpdate): void {
    const { docChanged, state } = update
    if (help?.changesNotes?.(update)) untrack(() => readings++)
    if (!docChanged) return
    shownText = state.doc.toString()
    props.onedit?.(shownText)
    marks.moveBreakpoints(breakpointPlaces(state))
  }

  function onPointer(event: MouseEvent): void {
    if (!view || path === undefined || !(event.target instanceof Element)) return
    const inGutter = event.target.closest('.cm-gutters') !== null
    const offset = view.posAtCoords(event, false)
    const { line, column } = placeAt(view.state.doc, offset)
    if (event.type === 'contextmenu') {
      if (!view.state.selection.main.empty && !inGutter) return
      view.dispatch({ selection: { anchor: offset } })
      claimCursor(view)
      const ids = ['runToCursor', 'breakpoint', 'siteBreakpoint', 'editBreakpoint'] as const
      const items = ids.map((id) => menuItem(stageCommands(stage), id))
      menus.open(event, { items }, ...(help && !inGutter ? [{ items: help.menuItems(view) }] : []))
    } else if (
      event.button === 0 &&
      !event.target.closest('.cm-foldGutter') &&
      (inGutter || event.altKey)
    ) {
      event.preventDefault()
      // One beyond the end of a file that has shrunk is drawn on the last line.
      marks.moveBreakpoints(breakpointPlaces(view.state))
      marks.toggleBreakpoint({ path, line, column: inGutter ? undefined : column })
    }
  }

  function onClick({ clientY }: MouseEvent): void {
    const block = view?.lineBlockAtHeight(clientY - view.documentTop)
    if (view && block) props.onpick?.(view.state.doc.lineAt(block.from).number)
  }

  onMount(() => {
    const { isGenerated, keeper, onedit } = props
    const lookUp = async (offset: number): Promise<Result<'hover'>> => {
      const { source } = props
      if (source === undefined) return undefined
      return debug.client.request('hover', { source, offset, frame: debug.frame })
    }
    const extensions = [
      breakpointGutter((id) => marks.removeBreakpoint(id)),
      isGenerated ? [] : lineNumbers(),
      basics(onedit !== undefined),
      naming.of([]),
      onedit ? [] : refuseTyping(() => props.refusal && stage.shell.notices.tell(props.refusal)),
      language.of([]),
      valueHover(lookUp),
      props.extension ?? [],
      helping.of([]),
      dropping.of([]),
      wrapping.of(wraps ? lineWrapping : []),
      EditorView.updateListener.of(onUpdate),
      EditorView.domEventHandlers({
        focus: (_, editor) => claimCursor(editor),
        mousemove: (event, editor) => props.onpoint?.(editor.posAtCoords(event) ?? undefined),
        // Not left until the end, when the editor is out of the page and has lost its scroll.
        scroll: (_, editor) => void (keeper && (keeper.scroll = editor.scrollSnapshot())),
        mouseleave: () => props.onpoint?.(undefined),
        // Files that are dropped are opened, not pasted.
        drop: (event) => Boolean(event.dataTransfer?.files.length),
      }),
    ]
    const kept = keeper?.state?.update({ effects: StateEffect.reconfigure.of(extensions) }).state
    const state = kept ?? EditorState.create({ doc: text, extensions })
    const editor = new EditorView({ parent, state, scrollTo: keeper?.scroll })
    editor.dom.addEventListener('mousedown', onPointer)
    editor.dom.addEventListener('contextmenu', onPointer)
    editor.dom.addEventListener('click', onClick)
    shownText = state.doc.toString()
    view = editor
    return () => {
      if (keeper) keeper.state = editor.state
      editor.destroy()
    }
  })

  /** Keeps the editor in step with whatever `make` reads. */
  function sync(make: (state: EditorState) => StateEffect<unknown> | StateEffect<unknown>[]): void {
    $effect(() => {
      // An edit clears the overlays, and a new text needs them again.
      void text
      const effects = view && make(view.state)
      untrack(() => view?.dispatch({ effects }))
    })
  }

  // Replaces only the part that differs, so that the cursor and the breakpoints stay.
  $effect(() => {
    if (!view || text === shownText) return
    const shortest = Math.min(text.length, shownText.length)
    let [from, tail] = [0, 0]
    while (from < shortest && text[from] === shownText[from]) from++
    while (tail < shortest - from && text.at(-1 - tail) === shownText.at(-1 - tail)) tail++
    const changes = {
      from,
      to: shownText.length - tail,
      insert: text.slice(from, text.length - tail),
    }
    untrack(() => view?.dispatch({ changes, annotations: isolateHistory.of('full') }))
  })

  $effect(() => {
    const rules = highlighting ? highlight(highlighting, lineComment) : []
    view?.dispatch({ effects: language.reconfigure(rules) })
  })

  $effect(() => {
    const id = helpFor
    if (id === undefined) help = undefined
    else void loadHelp?.(id, () => path).then((loaded) => id === helpFor && (help = loaded))
  })

  $effect(() => view?.dispatch({ effects: helping.reconfigure(help?.extension ?? []) }))

  $effect(() => {
    const effects = wrapping.reconfigure(wraps ? lineWrapping : [])
    untrack(() => view?.dispatch({ effects }))
  })

  $effect(() => {
    const [kept, given] = [keptLength, options]
    const marking = kept ? droppedText((line, number) => kept(line, number, given)) : []
    if (view) untrack(() => view?.dispatch({ effects: dropping.reconfigure(marking) }))
  })

  const hasSetValues = $derived(debug.state.edits.length > 0)
  const reader = $derived({ cellNames: new Map(marks.cellNames), hasSetValues })
  $effect(() => {
    const effects = help?.inform?.({ options, reader, standsAt: current?.from })
    if (view && effects) untrack(() => view?.dispatch({ effects }))
  })

  $effect(() => {
    const name = EditorView.contentAttributes.of({ 'aria-label': label })
    view?.dispatch({ effects: naming.reconfigure(name) })
  })

  $effect(() => {
    if (view && !isHidden && !props.isGenerated) claimCursor(view)
  })

  sync((state) =>
    showBreakpoints(
      state,
      marks.breakpoints.filter((it) => it.path === path),
    ),
  )
  sync(({ doc }) => [currentLayer.show(doc, current), remarkLayer.show(doc, remarks)])
  sync(({ doc }) => heatLayer.show(doc, heat))
  sync(({ doc }) => counterpartLayer.show(doc, counterparts))

  // While the user is typing, the start of the program must not pull the view away.
  const followed = $derived(
    current && (debug.state.status !== 'ready' || !debug.isLive || !view?.hasFocus)
      ? `${debug.step}:${current.from}`
      : undefined,
  )

  /** Nor must a run that an edit has only moved. */
  let followedMoment: string | undefined
  $effect(() => {
    if (!view || followed === undefined) return
    const moment = untrack(() => `${debug.course} ${debug.step} ${debug.point} ${debug.frame}`)
    if (moment === followedMoment && view.hasFocus) return
    followedMoment = moment
    const at = Math.min(Number(followed.split(':')[1]), view.state.doc.length)
    const yMargin = Math.min(48, height / 4)
    const effects = EditorView.scrollIntoView(at, { y: 'nearest', yMargin, xMargin: 80 })
    untrack(() => view?.dispatch({ effects }))
  })

  // A fold opens where the run stops, and not for a run that only passes through it.
  const isRunning = $derived(debug.isRunning)
  $effect(() => {
    if (!view || followed === undefined || isRunning) return
    untrack(() => view && current && help?.unfold(view, current.from))
  })

  $effect(() => {
    if (!view) return
    const { state } = view
    const marked = (syntaxError ? [syntaxError] : []).map(({ from, to, message }) => ({
      from: Math.min(from, state.doc.length),
      to: Math.min(to, state.doc.length),
      severity: 'error' as const,
      message,
    }))
    untrack(() => view?.dispatch(setDiagnostics(state, marked)))
  })
</script>

<div
  class="source"
  class:behind={isHidden}
  class:picking={props.onpick}
  inert={isHidden}
  bind:this={parent}
  bind:offsetHeight={height}
></div>

<style>
  .source {
    flex: 1;
    min-width: 0;
    min-height: 0;
  }

  .picking :global(.cm-scroller) {
    cursor: pointer;
  }

  .picking :global(.cm-line:hover) {
    background: var(--hover);
  }

  /* It keeps its size, and so its scroll. */
  .behind {
    position: absolute;
    inset: 0;
    visibility: hidden;
  }
</style>
