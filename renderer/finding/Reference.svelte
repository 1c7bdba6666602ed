<!-- A language's page of the manual, beside the program. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x'
  import type { Language } from '../../engines/core/contract'
  import IconButton from '../controls/IconButton.svelte'
  import { renderMarkdown } from '../lesson/markdown'
  import { loadReference, searchReference } from './reference'

  const { language, onclose }: { language: Pick<Language, 'id' | 'name'>; onclose(): void } =
    $props()
  const id = $derived(language.id)
  const page = $derived(loadReference(id))
  let query = $state('')

  function takeFocus(field: HTMLElement): () => void {
    const opener = document.activeElement
    field.focus()
    return () => opener instanceof HTMLElement && opener.focus()
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return
    event.preventDefault()
    onclose()
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<aside class="reference card" aria-label="{language.name} reference" {onkeydown}>
  <header>
    <h2>{language.name} reference</h2>
    <IconButton label="Close the reference" icon={X} small onclick={onclose} />
    <input
      id="reference-search"
      class="field"
      type="search"
      aria-label="Search the reference"
      placeholder="Search"
      bind:value={query}
      {@attach takeFocus}
    />
  </header>
  {#key query}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <article tabindex="0" aria-label="Text of the reference">
      {#await page then sections}
        {#each searchReference(sections, query) as { title, blocks }, index (index)}
          <!-- eslint-disable svelte/no-at-html-tags -- renderMarkdown lets no tag through. -->
          {#if title}<h3>{@html renderMarkdown(title, true)}</h3>{/if}
          {#each blocks as block, at (at)}{@html renderMarkdown(block)}{/each}
        {:else}
          <p role="status">Nothing on this page has “{query}”.</p>
        {/each}
      {:catch}
        <p role="alert">The reference could not be loaded.</p>
      {/await}
    </article>
  {/key}
</aside>

<style>
  :global(body:has(.reference)) {
    --reference-width: clamp(20rem, 33vw, 36rem);
  }

  @media (min-width: 701px) {
    :global(body:has(.reference) main) {
      margin-right: calc(var(--reference-width) + 0.5rem);
    }
  }

  aside {
    position: fixed;
    inset: 3.125rem 0.5rem 0.5rem auto;
    z-index: 10;
    display: flex;
    flex-direction: column;
    width: var(--reference-width);
    height: auto;
  }

  header {
    display: grid;
    align-items: center;
    gap: 0.375rem;
    grid-template-columns: 1fr auto;
    height: auto;
    padding: 0.5rem 0.875rem 0.75rem;
    border-bottom: 1px solid var(--line);
  }

  input {
    grid-column: span 2;
  }

  h2,
  h3 {
    font-size: 0.875rem;
    font-weight: 600;
  }

  article {
    padding: 0 0.875rem 1rem;
    overflow: auto;
    outline-offset: -2px;
    line-height: 1.55;
    overflow-wrap: break-word;
    user-select: text;
  }

  article > :global(*) {
    margin: 0.625rem 0 0;
  }

  article > h3 {
    margin-top: 1.25rem;
  }

  article :global(:is(ul, ol)) {
    padding-left: 1.125rem;
    list-style: revert;
  }

  article :global(code) {
    font: 0.75rem var(--mono);
    font-variant-ligatures: none;
  }

  article :global(:is(pre, :not(pre) > code)) {
    padding: 0.0625rem 0.1875rem;
    border-radius: 0.25rem;
    background: var(--hover);
    white-space: pre-wrap;
  }

  article :global(table) {
    width: 100%;
    border-collapse: collapse;
  }

  article :global(:is(th, td)) {
    padding: 0.25rem 0.5rem 0.25rem 0;
    border-bottom: 1px solid var(--line);
    text-align: left;
    vertical-align: top;
  }

  article :global(a) {
    color: var(--info);
  }
</style>
