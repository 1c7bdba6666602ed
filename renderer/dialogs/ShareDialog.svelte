<script lang="ts">
  import { basename } from 'pathe'
  import { onMount, untrack } from 'svelte'
  import { GENERATED_PATH, isGeneratedPath } from '../../debugger/protocol/state'
  import { encodeShare, type Shared } from '../../debugger/protocol/share-link'
  import type { Params } from '../../debugger/protocol/requests'
  import { formatCount } from '../../engines/core/limits'
  import { ownCode } from '../../engines/program-file'
  import Dialog from '../controls/Dialog.svelte'
  import { copyText } from '../page-services'
  import type { Application } from '../state/application.svelte'

  const { app, onclose }: { app: Application; onclose(): void } = $props()
  const { bridge, shell, studio, workspace } = untrack(() => app)
  const { debug, marks } = workspace
  /** Many chat and mail programs cut longer links. */
  const LONG = 8000
  // A run that is held is not one of the text that is shared, but its input and seed still serve.
  const { isHeld } = debug
  const { recording } = studio
  const header = recording?.trace.header
  const { step, point } = recording?.debug ?? (isHeld ? { step: 0, point: undefined } : debug)
  const { env } = header?.recorded ?? workspace.setup
  const { compiled } = header?.launch ?? workspace.program.document
  let shared = $state.raw<Omit<Shared, 'env'>>()
  /** By position in `env`. A value may be a secret, so none is ticked at first. */
  const ticked = $state(env.map(() => false))

  const address = $derived(bridge.hasDisk ? shell.preferences.webAddress : location.href)
  const fragment = $derived(
    shared && encodeShare({ ...shared, env: env.filter((_, i) => ticked[i]) }),
  )
  const link = $derived(fragment ? address.replace(/#.*/, '') + fragment : '')

  function sharedOf(launch: Params<'load'>): Omit<Shared, 'env'> {
    const { path, options = {}, args = [], seed, edits } = launch
    const { input = new Uint8Array(), inputEnds = false } = launch
    const run = { options, args, input, inputEnds, seed, edits, breakpoints: [], step, point }
    return { name: basename(path), ...ownCode(launch), ...run }
  }

  onMount(async () => {
    if (header) return void (shared = sharedOf(header.launch))
    if (!isHeld) await debug.flushEdits()
    const { launch } = workspace
    const recipe = (await debug.client.request('recipe', {})) ?? {
      inputEnds: false,
      seed: undefined,
      edits: undefined,
    }
    const main = compiled ? GENERATED_PATH : launch.path
    const breakpoints = marks.breakpoints
      .filter((it) => it.path === main || isGeneratedPath(it.path))
      .map((it) => ({ ...it, id: undefined, path: it.path === main ? '' : it.path }))
    const { name } = workspace.program
    shared = { ...sharedOf(launch), name, ...recipe, breakpoints }
    if (isHeld) shared = { ...shared, edits: undefined }
  })

  async function copy(): Promise<void> {
    await copyText(link)
    onclose()
    shell.notices.tell('The link is copied.')
  }
</script>

<Dialog title="Share a link" {onclose} onsubmit={copy}>
  <label class="labelled">
    Link
    <input
      class="field mono"
      readonly
      value={link}
      onfocus={({ currentTarget }) => currentTarget.select()}
    />
    <small>
      It holds the program, its options, arguments, input{shared?.edits?.length
        ? ', the values that you set'
        : ''} and breakpoints, and opens {point ? 'within' : 'at'} step {formatCount(step)}. {compiled
        ? 'The source map is'
        : 'Imported files are'} not in it. Nothing is uploaded.
    </small>
  </label>
  {#if recording}
    <p>The link opens a live run, without the notes. To share those, export a web page.</p>
  {/if}
  {#if env.length > 0}
    <div class="labelled" role="group" aria-labelledby="share-variables">
      <span id="share-variables">Environment variables to include</span>
      {#each env as [name, value], i (i)}
        <label class="check">
          <input type="checkbox" bind:checked={ticked[i]} />
          <code class="clipped">{name}<span class="faint">={value}</span></code>
        </label>
      {/each}
      <small>
        Anyone with the link can read those that you tick. Without the others, the run may differ.
      </small>
    </div>
  {/if}
  {#if bridge.hasDisk}
    <label class="labelled">
      Address of the web build
      <input class="field mono" bind:value={shell.preferences.webAddress} />
      <small>
        Where your readers find Tapedeck. <code>tapedeck --web</code> serves it on one machine.
      </small>
    </label>
  {/if}
  {#if link.length > LONG}
    <p role="alert">
      It has {formatCount(link.length)} characters, and may be cut on its way. A recording is safer.
    </p>
  {/if}
  {#snippet buttons()}<button class="button primary" disabled={!link}>Copy link</button>{/snippet}
</Dialog>

<style>
  [role='group'] {
    grid-template-columns: minmax(0, 1fr);
  }

  .check {
    font-weight: normal;
  }
</style>
