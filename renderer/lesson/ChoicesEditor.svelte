<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import X from '@lucide/svelte/icons/x'
  import IconButton from '../controls/IconButton.svelte'

  interface Choice {
    text: string
    isRight: boolean
  }

  const { choices, onchange }: { choices: Choice[]; onchange(choices: Choice[]): void } = $props()

  function edit(index: number, changes: Partial<Choice>): void {
    onchange(choices.with(index, { ...choices[index], ...changes }))
  }
</script>

<div class="choices" role="group" aria-label="Choices">
  {#each choices as { text, isRight }, index (index)}
    <div class="check">
      <input
        type="checkbox"
        aria-label="Choice {index + 1} is right"
        checked={isRight}
        onchange={() => edit(index, { isRight: !isRight })}
      />
      <input
        class="field spacer"
        aria-label="Choice {index + 1}"
        value={text}
        oninput={({ currentTarget }) => edit(index, { text: currentTarget.value })}
      />
      <IconButton
        label="Remove choice {index + 1}"
        icon={X}
        small
        onclick={() => onchange(choices.toSpliced(index, 1))}
      />
    </div>
  {/each}
  <div class="check">
    <small class="spacer">Tick each right one.</small>
    <button
      type="button"
      class="button small quiet"
      onclick={() => onchange([...choices, { text: '', isRight: false }])}
    >
      <Plus />Add a choice
    </button>
  </div>
</div>

<style>
  .choices {
    display: grid;
    gap: 0.25rem;
    grid-template-columns: minmax(0, 1fr);
  }
</style>
