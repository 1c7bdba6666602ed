<script lang="ts">
  import Check from '@lucide/svelte/icons/check'
  import X from '@lucide/svelte/icons/x'
  import { onEnter } from '../keys'
  import NoteText from './NoteText.svelte'

  interface Props {
    choices: { text: string; isRight: boolean }[]
    isSingle: boolean
    /** The indexes that are ticked, and those that were given as the answer. */
    ticked: string[]
    given?: string[]
    oncheck(): void
  }

  let { choices, isSingle, ticked = $bindable(), given, oncheck }: Props = $props()

  function toggle(id: string): void {
    const others = isSingle ? [] : ticked.filter((it) => it !== id)
    ticked = isSingle || !ticked.includes(id) ? [...others, id] : others
  }
</script>

<div role={isSingle ? 'radiogroup' : 'group'} aria-label="Choices">
  {#each choices as { text, isRight }, index (index)}
    {@const isTicked = (given ?? ticked).includes(String(index))}
    {@const tone = given && (isRight ? 'good' : isTicked ? 'bad' : undefined)}
    <label data-tone={tone}>
      <input
        type={isSingle ? 'radio' : 'checkbox'}
        name="choice"
        checked={isTicked}
        disabled={given !== undefined}
        onchange={() => toggle(String(index))}
        onkeydown={onEnter(oncheck)}
      />
      <span class="spacer"><NoteText {text} inline /></span>
      {#if tone === 'good'}<Check role="img" aria-label="right" />
      {:else if tone}<X role="img" aria-label="wrong" />{/if}
    </label>
  {/each}
</div>

<style>
  div {
    display: grid;
    gap: 0.25rem;
  }

  label {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    padding: 0.25rem 0.5rem;
    border: 1px solid var(--line);
    border-radius: 0.375rem;
    background: var(--wash, none);
    color: var(--ink, inherit);
    overflow-wrap: anywhere;
  }

  label:has(:enabled) {
    cursor: pointer;
  }

  label:has(:enabled:checked) {
    border-color: var(--info);
  }
</style>
