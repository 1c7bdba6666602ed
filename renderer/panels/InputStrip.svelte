<!-- The input around the place that the program has read to. -->
<script lang="ts">
  import { formatCount } from '../../engines/core/limits'
  import { labelOfKey } from '../keys'
  import { useStage } from '../state/stage'

  const { takesTab }: { takesTab: boolean } = $props()
  const { debug, preferences, shell } = useStage()
  const { input, status } = $derived(debug.state)
  const shown = (bytes: Uint8Array): string =>
    new TextDecoder()
      .decode(bytes)
      .replaceAll('\n', '⏎')
      .replaceAll('\t', '⇥')
      .replaceAll('\x1b', '⎋')
      .replace(/\p{Cc}/gu, '·')
  const isBlank = $derived(!input || input.read.length + input.pendingCount === 0)
  // In large type the terminal needs the room.
  const invites = $derived(
    debug.isLive && (!shell.isPresenting || status === 'waiting' || takesTab),
  )
</script>

{#if invites || !isBlank}
  <div class="bar" class:waiting={status === 'waiting'} role="group" aria-label="Input">
    <span class="caption">Input</span>
    <div class="strip">
      {#if input && !isBlank}
        <code class="read" title="Read"><span>{shown(input.read)}</span></code>
        <code class="pending clipped" title="Not read yet: {formatCount(input.pendingCount)} bytes">
          {shown(input.pending)}
        </code>
      {/if}
      {#if status === 'waiting'}
        <small class="clipped">the program is waiting: type in the terminal</small>
      {:else if input?.ended && debug.isLive}
        <small>ended</small>
      {:else if isBlank}
        <small class="clipped">none yet</small>
      {/if}
    </div>
    {#if takesTab}
      <small class="leave clipped" role="note">
        <b>{labelOfKey('Shift+Tab')}</b> leaves the terminal
      </small>
    {/if}
    {#if debug.isLive && debug.state.future > 0 && input && input.pendingCount > 0}
      <button
        type="button"
        class="button small"
        title="The program is offered this input again. Drop it to type something else."
        onclick={() => debug.client.request('retractInput', { all: true })}
      >
        Drop unread input
      </button>
    {/if}
    {#if debug.isLive && input && !input.ended}
      <label class="check" title="Hold typing back until Enter, so that a line can be corrected">
        <input type="checkbox" bind:checked={preferences.typesLines} /><small>Line by line</small>
      </label>
      <button
        type="button"
        class="button small"
        title="Send end of input (Ctrl+D in the terminal)"
        onclick={() => debug.sendInput('', true)}
      >
        End input
      </button>
    {/if}
  </div>
{/if}

<style>
  .bar {
    gap: 0.625rem;
    height: 2rem;
    padding: 0 0.25rem 0 0.75rem;
    border-top: 1px solid var(--line);
    background: var(--sunken);
  }

  .waiting {
    background: var(--info-wash);
  }

  .waiting :is(small, .caption) {
    color: var(--info);
  }

  /* In a narrow pane it gives way before the buttons do. */
  .leave {
    flex-shrink: 100;
  }

  b {
    font-weight: 600;
  }

  .strip {
    display: flex;
    flex: 1;
    align-items: center;
    min-width: 0;
  }

  .read {
    display: flex;
    justify-content: flex-end;
    max-width: 40%;
    overflow: hidden;
    color: var(--faint);
    white-space: pre;
  }

  .pending {
    min-height: 1rem;
    margin: 0 0.5rem 0 0.125rem;
    padding-left: 0.125rem;
    border-left: 2px solid var(--now);
    white-space: pre;
  }
</style>
