<script lang="ts">
  import type { AnswerKey } from '../../debugger/lesson/answer-key'
  import { promptOf } from '../../debugger/lesson/marking'

  const { key }: { key: AnswerKey } = $props()
  const [before, code, after] = $derived(promptOf(key))
</script>

<p>
  {before}{#if code}<code>{code}</code>{after}{/if}
</p>

<style>
  p {
    font-weight: 600;
    overflow-wrap: anywhere;
  }

  code {
    padding: 0.0625rem 0.25rem;
    border-radius: 0.25rem;
    background: var(--hover);
    font-size: 0.95em;
  }
</style>
