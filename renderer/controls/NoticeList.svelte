<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert'
  import X from '@lucide/svelte/icons/x'
  import type { Notice, Notices } from '../state/notices.svelte'
  import IconButton from './IconButton.svelte'

  const { notices, inDialog = false }: { notices: Notices; inDialog?: boolean } = $props()
  const shown = $derived(notices.all.filter((it) => notices.isInDialog(it) === inDialog))

  function act({ id, action }: Notice): void {
    notices.dismiss(id)
    action?.run()
  }
</script>

<div class="notices" class:inline={inDialog} aria-live="polite">
  {#each shown as notice (notice.id)}
    <div class="notice" class:error={notice.isError} role={notice.isError ? 'alert' : undefined}>
      {#if notice.isError}<CircleAlert aria-hidden="true" />{/if}
      <p>
        {#if notice.title}<b>{notice.title}</b>
        {/if}{notice.text}
      </p>
      {#if notice.action}
        <button type="button" class="button small" onclick={() => act(notice)}>
          {notice.action.label}
        </button>
      {/if}
      <IconButton label="Dismiss" icon={X} small onclick={() => notices.dismiss(notice.id)} />
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    right: 1rem;
    /* Clear of the terminal's input row, and of the tabs and buttons that head the panes. */
    top: 6rem;
    z-index: 30;
    display: grid;
    justify-items: end;
    gap: 0.5rem;
  }

  .notice {
    display: flex;
    align-items: center;
    gap: 0.625rem;
    max-width: min(28rem, 100vw - 2rem);
    padding: 0.5rem 0.5rem 0.5rem 0.875rem;
    border-radius: var(--radius);
    background: var(--raised);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
  }

  .inline {
    position: static;
    justify-items: stretch;
    gap: 0;
  }

  .inline .notice {
    max-width: none;
    margin: 0 1.25rem 1rem;
    box-shadow: none;
  }

  p {
    flex: 1;
  }

  .error {
    background: var(--bad-wash);
  }

  .error > :global(svg) {
    flex: none;
    width: 1.125rem;
    height: 1.125rem;
    color: var(--bad);
  }

  b {
    display: block;
    font-weight: 600;
  }

  .button {
    flex: none;
  }
</style>
