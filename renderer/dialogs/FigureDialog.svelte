<script lang="ts">
  import { untrack } from 'svelte'
  import type { Theme } from '../../debugger/figure/palette'
  import { FRAME_MILLISECONDS, MOST_FRAMES } from '../../debugger/figure/limits'
  import Dialog from '../controls/Dialog.svelte'
  import ProgressBar from '../controls/ProgressBar.svelte'
  import RepeatBanner from '../editor/RepeatBanner.svelte'
  import type { Application } from '../state/application.svelte'

  const { app, onclose }: { app: Application; onclose(): void } = $props()
  const { shell, stage, workspace } = untrack(() => app)
  const { debug, marks, recording } = stage
  const KINDS = [
    { format: 'svg', label: 'This step (.svg)', help: 'Sharp at any size, for print or a page.' },
    { format: 'png', label: 'This step (.png)', help: 'For slides and messages.' },
    {
      format: 'svg',
      moves: true,
      label: 'Animation (.svg)',
      help: 'Small, and plays in a README.',
    },
    { format: 'gif', moves: true, label: 'Animation (.gif)', help: 'Plays almost anywhere.' },
  ] as const
  /** The length of the range that is suggested. */
  const STEPS = 40

  const { origin, frontier, complete } = debug.state
  const end = complete ? frontier : undefined
  const [first, last] =
    marks.bookmarks.length >= 2 ? [marks.bookmarks[0], marks.bookmarks.at(-1)] : []
  const start = first ?? (debug.step === end ? Math.max(origin, end - STEPS) : debug.step)

  let choice = $state(0)
  let from = $state(start)
  let to = $state(last ?? Math.min(start + STEPS, end ?? Infinity))
  let every = $state(1)
  let milliseconds = $state(FRAME_MILLISECONDS)
  let theme = $state<Theme>('auto')
  /** Set while the figure is being made. */
  let fraction = $state<number>()
  let isCancelled = false
  const { format } = $derived(KINDS[choice])
  const moves = $derived('moves' in KINDS[choice])

  async function save(): Promise<void> {
    if (fraction !== undefined) return
    const wish = { format, theme, milliseconds, range: moves ? { from, to, every } : undefined }
    const goesOn = (done: number): boolean => {
      fraction = done
      return !isCancelled
    }
    const make = async (): Promise<boolean> =>
      (await import('../figure/save-figure')).saveFigure(app, wish, goesOn)
    fraction = 0
    if (await shell.notices.attempt(make, { title: 'The figure was not saved' })) onclose()
    fraction = undefined
  }

  function cancel(): void {
    isCancelled = true
    if (fraction === 0) void debug.client.request('cancelAnalysis', {})
    onclose()
  }
</script>

<Dialog title="Save a figure" onclose={cancel} onsubmit={save}>
  {#each KINDS as { label, help }, index (label)}
    <label class="described">
      <input type="radio" name="kind" value={index} bind:group={choice} />
      <span>{label}<small>{help}</small></span>
    </label>
  {/each}
  <fieldset disabled={!moves} aria-label="Animation">
    <label>
      From step
      <input class="field mono" type="number" min={origin} max={end} required bind:value={from} />
    </label>
    <label>
      To step
      <input class="field mono" type="number" min={origin} max={end} required bind:value={to} />
    </label>
    <label>
      One step in every
      <input class="field mono" type="number" min="1" required bind:value={every} />
    </label>
    <label>
      Milliseconds a frame
      <input
        class="field mono"
        type="number"
        min="20"
        max="60000"
        required
        bind:value={milliseconds}
      />
    </label>
    <small class="faint">
      Up to {MOST_FRAMES} frames. From a later step to an earlier one, it plays backwards.
    </small>
  </fieldset>
  <label class="colours">
    Colours
    <select class="field" bind:value={theme}>
      <option value="auto">{format === 'svg' ? 'As its reader prefers' : 'As in the app'}</option>
      <option value="light">Light</option>
      <option value="dark">Dark</option>
    </select>
  </label>
  <!-- A range may run the program on, and the banner behind this dialog cannot be reached. -->
  {#if fraction !== undefined && !recording}<RepeatBanner debug={workspace.debug} />{/if}
  {#snippet buttons()}
    {#if fraction === undefined}
      <button type="button" class="button" onclick={cancel}>Cancel</button>
      <button class="button primary">Save</button>
    {:else}
      <ProgressBar progress={{ label: 'Drawing', fraction }} oncancel={cancel} />
    {/if}
  {/snippet}
</Dialog>

<style>
  fieldset {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 0.5rem 0.75rem;
    margin: 0;
    padding: 0;
    border: 0;
  }

  fieldset label,
  .colours {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.25rem;
  }

  fieldset small {
    grid-column: 1 / -1;
  }

  .field:disabled {
    opacity: 0.5;
  }
</style>
