<script lang="ts">
  import X from '@lucide/svelte/icons/x'
  import { WATCH_SCOPE } from '../../debugger/protocol/picture'
  import IconButton from '../controls/IconButton.svelte'
  import { onEnter } from '../keys'
  import { useStage } from '../state/stage'
  import Section from './Section.svelte'
  import ValueRow from './ValueRow.svelte'

  const { debug, marks } = useStage()
  let typed = $state('')
  let field = $state<HTMLInputElement>()

  function add(): void {
    if (typed.trim()) marks.addWatch(typed.trim())
    typed = ''
  }

  function remove(expression: string): void {
    marks.watches = marks.watches.filter((it) => it !== expression)
  }

  function edit(expression: string): void {
    remove(expression)
    typed = expression
    field?.focus()
  }
</script>

<Section title="Watch">
  <ul>
    {#each marks.watches as expression, index (expression)}
      {@const result = debug.picture?.watches[index]}
      {#if result && 'value' in result && result.value.name === expression}
        <ValueRow
          variable={result.value}
          parent={[WATCH_SCOPE]}
          extraItems={[
            { label: 'Edit', run: () => edit(expression) },
            { label: 'Remove', run: () => remove(expression) },
          ]}
        />
      {:else}
        {@const error = result && 'error' in result ? result.error : ''}
        <li class="row">
          <button type="button" class="mono clipped" title="Edit" onclick={() => edit(expression)}>
            {expression}
          </button>
          <small class="mistake clipped spacer" title={error}>{error}</small>
          <IconButton
            label="Remove {expression}"
            icon={X}
            small
            class="action"
            onclick={() => remove(expression)}
          />
        </li>
      {/if}
    {/each}
  </ul>
  <div class="new">
    <input
      class="field small mono"
      aria-label="Add a watch expression"
      placeholder="Add an expression"
      bind:value={typed}
      bind:this={field}
      onkeydown={onEnter(add)}
    />
  </div>
</Section>

<style>
  li {
    padding-left: 1.625rem;
  }

  li button {
    max-width: 55%;
    min-height: 1.5rem;
  }

  .new {
    display: grid;
    padding: 0.125rem 0.75rem 0.25rem;
  }

  .field {
    border-color: var(--line);
    background: var(--sunken);
  }
</style>
