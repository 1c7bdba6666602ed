<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right'
  import type { Snippet } from 'svelte'
  import { useStage } from '../state/stage'

  interface Props {
    title: string
    /** It takes the room that the others leave. */
    grows?: boolean
    /** Its content changes with each step, so its height must not follow that. */
    isSteady?: boolean
    tools?: Snippet
    children: Snippet
  }

  const { title, grows, isSteady, tools, children }: Props = $props()
  const { preferences, shell } = useStage()
  const isOpen = $derived(!preferences.closedSections.includes(title))
</script>

<section
  aria-label={title}
  class:grows={grows && isOpen}
  class:steady={isSteady && isOpen}
  class:open={isOpen}
>
  <div class="bar">
    <h2>
      <button
        type="button"
        class="caption small"
        aria-expanded={isOpen}
        onclick={() => shell.toggleSection(title)}
      >
        <ChevronRight />{title}
      </button>
    </h2>
    {#if isOpen}{@render tools?.()}{/if}
  </div>
  {#if isOpen}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
    <div class="body" tabindex={grows || isSteady ? 0 : undefined}>{@render children()}</div>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: 0 1 auto;
    flex-direction: column;
    min-height: 2.125rem;
    max-height: 40%;
  }

  section:not(:first-child) {
    border-top: 1px solid var(--line);
  }

  .open {
    min-height: 4rem;
  }

  .steady {
    flex: 0 1 24%;
  }

  .grows {
    flex: 1 1 8rem;
    max-height: none;
  }

  h2 {
    flex: 1;
  }

  button {
    display: flex;
    align-items: center;
    gap: 0.25rem;
    width: 100%;
    height: 1.75rem;
  }

  .open button :global(svg) {
    rotate: 90deg;
  }

  .body {
    min-height: 0;
    padding-bottom: 0.375rem;
    overflow: hidden auto;
  }
</style>
