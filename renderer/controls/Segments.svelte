<!-- A choice among a few, all in sight. -->
<script lang="ts" generics="T extends string">
  interface Props {
    label: string
    choices: { value: T; label: string }[]
    value: T
  }

  let { label, choices, value = $bindable() }: Props = $props()
  const name = $props.id()
</script>

<div role="radiogroup" aria-label={label} title={label}>
  {#each choices as choice (choice.value)}
    <label class="choice">
      <input type="radio" {name} value={choice.value} bind:group={value} />
      {choice.label}
    </label>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    padding: 2px;
    border-radius: 0.4375rem;
    background: var(--hover);
  }

  label {
    padding: 0 0.5rem;
    border-radius: 0.3125rem;
    color: var(--soft);
    font-size: 0.75rem;
    font-weight: 500;
    line-height: 1.25rem;
    white-space: nowrap;
  }

  label:has(:checked) {
    background: var(--raised);
    box-shadow: 0 0 0 1px var(--line);
    color: var(--text);
  }
</style>
