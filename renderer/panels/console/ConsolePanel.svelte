<!-- Asks the paused run, in the selected frame. -->
<script lang="ts">
  import { Compartment } from '@codemirror/state'
  import { EditorView, placeholder } from '@codemirror/view'
  import Prompt from '@lucide/svelte/icons/chevrons-right'
  import Eraser from '@lucide/svelte/icons/eraser'
  import { untrack } from 'svelte'
  import { formatCount } from '../../../engines/core/limits'
  import type { Language } from '../../../engines/core/contract'
  import IconButton from '../../controls/IconButton.svelte'
  import { completion, completionSource } from '../../editor/help/completion'
  import { Grammar, loadGrammar } from '../../editor/help/grammar'
  import { highlight } from '../../editor/highlighting'
  import { useStage } from '../../state/stage'
  import AnswerValue from './AnswerValue.svelte'
  import { consoleInput } from './console-input'
  import type { ConsoleLog } from './console-log.svelte'

  const { log, language }: { log: ConsoleLog; language: Language } = $props()
  const { debug, shell } = useStage()
  const COMMON_NAMES = { topics: [], brackets: [], word: /[\p{L}_$][\p{L}\p{N}_$]*/u }
  const dialect = new Compartment()
  let view = $state.raw<EditorView>()
  let height = $state(0)

  const isOwn = $derived(Boolean(debug.info.hasExpressions))
  const example = $derived(debug.tape ? ', such as tape[ptr + 1]' : ', such as step')

  function mount(parent: HTMLElement): () => void {
    const extensions = untrack(() => [consoleInput(log), dialect.of([])])
    const made = (view = new EditorView({ parent, extensions, doc: untrack(() => log.draft) }))
    return () => made.destroy()
  }

  $effect(() => {
    const [editor, { name, highlighting }] = [view, language]
    const hint = isOwn ? `An expression in ${name}` : `An expression${example}`
    const look = [placeholder(hint), isOwn ? highlight(highlighting) : []]
    let isWanted = true
    editor?.dispatch({ effects: dialect.reconfigure(look) })
    void Promise.resolve(isOwn ? loadGrammar(language) : undefined).then((own) => {
      const grammar = own?.name ? own : new Grammar(COMMON_NAMES, { start: [] })
      const names = async (): Promise<string[]> =>
        (await debug.client.request('names', { frame: debug.frame })) ?? []
      const completing = completion(completionSource(grammar, names, { cannotImport: true }))
      if (isWanted) editor?.dispatch({ effects: dialect.reconfigure([look, completing]) })
    })
    return () => (isWanted = false)
  })

  $effect(() => {
    if (!shell.wantsConsole || !view) return
    view.focus()
    shell.wantsConsole = false
  })

  function followEnd(list: HTMLElement): void {
    void [log.entries, height]
    list.scrollTop = list.scrollHeight
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<div
  class="entries"
  role="log"
  aria-label="Answers"
  tabindex="0"
  bind:clientHeight={height}
  {@attach followEnd}
>
  {#each log.entries as { expression, run, step, point, frame, answer }, index (index)}
    <div class="entry">
      <div class="asked">
        <Prompt />
        <code>{expression}</code>
        <button
          type="button"
          class="where"
          title="Go to this step"
          disabled={run !== debug.state.run}
          onclick={() => debug.seek(step, point)}
        >
          {frame ? `${frame}, ` : ''}step {formatCount(step)}
        </button>
      </div>
      {#if answer?.printed}
        <div class="aside"><small>would print</small><code>{answer.printed.trimEnd()}</code></div>
      {/if}
      {#if !answer}<small class="aside">working it out…</small>
      {:else if 'error' in answer}<p class="aside mistake">{answer.error}</p>
      {:else}{#key answer}<AnswerValue value={answer.value} />{/key}
      {/if}
    </div>
  {:else}
    <p class="empty">
      Ask about the run where it stands{isOwn ? ', with calls too' : ''}. Asking changes nothing. To
      change a value, double-click it.
    </p>
  {/each}
</div>
<div class="prompt">
  <Prompt />
  <div class="input source" {@attach mount}></div>
  <IconButton
    label="Clear the console"
    icon={Eraser}
    small
    disabled={log.entries.length === 0}
    onclick={() => (log.entries = [])}
  />
</div>

<style>
  .entries {
    flex: 1;
    min-height: 0;
    overflow: auto;
  }

  .entry {
    padding: 0.125rem 0.75rem 0.125rem 0.25rem;
  }

  .entry + .entry {
    border-top: 1px solid var(--line);
  }

  .asked,
  .aside {
    display: flex;
    align-items: baseline;
    line-height: 1.5rem;
  }

  :is(.asked, .prompt) > :global(svg) {
    flex: none;
    align-self: start;
    width: 1.5rem;
    height: 1.5rem;
    padding: 0.3125rem;
    color: var(--faint);
  }

  code {
    flex: 1;
    color: var(--soft);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }

  .where {
    flex: none;
    margin-left: 0.75rem;
    color: var(--faint);
    font-size: 0.75rem;
  }

  .where:disabled {
    opacity: 1;
  }

  .where:hover:enabled {
    color: var(--info);
    text-decoration: underline;
  }

  .aside {
    gap: 0.5rem;
    padding-left: 1.5rem;
    overflow-wrap: anywhere;
  }

  .prompt {
    display: flex;
    flex: none;
    align-items: center;
    padding: 0.25rem;
    border-top: 1px solid var(--line);
    background: var(--sunken);
  }

  .prompt:focus-within > :global(svg) {
    color: var(--info);
  }

  .input {
    flex: 1;
    min-width: 0;
  }

  .input.source :global(:is(.cm-editor .cm-content, .cm-editor .cm-line)) {
    padding: 0;
  }

  .input :global(.cm-editor .cm-scroller) {
    scrollbar-width: none;
  }
</style>
