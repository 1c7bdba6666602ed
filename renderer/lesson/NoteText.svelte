<!-- The text of a note or a choice. It takes the size of the type around it. -->
<script lang="ts">
  import { renderMarkdown } from './markdown'

  interface Props {
    text: string
    /** For a note without `isMarkdown`. */
    plain?: boolean
    /** Part of a line, with no paragraphs. */
    inline?: boolean
  }

  const { text, plain = false, inline = false }: Props = $props()
  const html = $derived(plain ? undefined : renderMarkdown(text, inline))
</script>

<svelte:element this={inline ? 'span' : 'div'} class="note-text" class:plain={html === undefined}>
  <!-- eslint-disable-next-line svelte/no-at-html-tags -- renderMarkdown lets no markup through -->
  {#if html === undefined}{text}{:else}{@html html}{/if}
</svelte:element>

<style>
  .note-text {
    line-height: 1.5;
    overflow-wrap: anywhere;
  }

  .plain {
    white-space: pre-wrap;
  }

  .note-text :global {
    * + :is(p, ul, ol, pre, blockquote, table, h4) {
      margin-top: 0.6em;
    }

    h4 {
      font-size: 1em;
      font-weight: 600;
    }

    strong {
      font-weight: 650;
    }

    ul,
    ol {
      padding-left: 1.4em;
      list-style: revert;
    }

    code {
      padding: 0.05em 0.25em;
      border-radius: 0.25em;
      background: var(--hover);
      font-size: 0.9em;
    }

    pre {
      padding: 0.4em 0.6em;
      border-radius: 0.375rem;
      background: var(--hover);
      font-size: 1em;
      white-space: pre-wrap;
    }

    pre code {
      padding: 0;
      background: none;
    }

    blockquote {
      margin-inline: 0;
      margin-bottom: 0;
      padding-left: 0.75em;
      border-left: 2px solid var(--line-strong);
      color: var(--soft);
    }

    table {
      border-collapse: collapse;
    }

    th,
    td {
      padding: 0.1em 0.5em;
      border: 1px solid var(--line);
    }

    a {
      color: var(--info);
      text-decoration: underline;
    }
  }
</style>
