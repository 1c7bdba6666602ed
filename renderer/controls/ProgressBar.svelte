<script lang="ts">
  import type { Progress } from '../../debugger/protocol/state'

  const { progress, oncancel }: { progress: Progress; oncancel(): void } = $props()
</script>

<div>
  <span class="clipped">{progress.label}…</span>
  <progress value={progress.fraction ?? 0} aria-label={progress.label}></progress>
  <button type="button" class="button small" onclick={oncancel}>Cancel</button>
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: 0.625rem;
    min-width: 0;
    color: var(--soft);
  }

  progress {
    flex: none;
    width: 7rem;
    height: 0.3125rem;
    overflow: hidden;
    border: 0;
    border-radius: 1rem;
    background: var(--line);
    appearance: none;
  }

  progress::-webkit-progress-bar {
    background: none;
  }

  progress::-webkit-progress-value {
    background: var(--info);
  }
</style>
