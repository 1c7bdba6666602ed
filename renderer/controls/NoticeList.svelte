<script lang="ts">
  import X from '@lucide/svelte/icons/x'
  import type { Notice, Notices } from '../state/notices.svelte'
  import IconButton from './IconButton.svelte'

  const { notices }: { notices: Notices } = $props()

  function act({ id, action }: Notice): void {
    notices.dismiss(id)
    action?.run()
  }
</script>

<div class="notices" aria-live="polite">
  {#each notices.all as notice (notice.id)}
    <div class="notice" class:error={notice.isError} role={notice.isError ? 'alert' : undefined}>
      <p>{notice.text}</p>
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
    bottom: 5rem;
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

  .error {
    background: var(--bad-wash);
  }
</style>
