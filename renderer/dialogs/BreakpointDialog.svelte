<script lang="ts">
  import type { Breakpoint } from '../../debugger/protocol/requests'
  import Dialog from '../controls/Dialog.svelte'
  import type { Marks } from '../state/marks.svelte'

  const { marks, breakpoint }: { marks: Marks; breakpoint: Breakpoint } = $props()
  const FIELDS = [
    {
      key: 'condition',
      label: 'Condition',
      help: 'Stops only if this holds, such as n > 3 or cell == 0.',
    },
    {
      key: 'hitCondition',
      label: 'Hit count',
      help: '5 for the fifth arrival, >= 5 from then on, % 5 for every fifth.',
    },
    {
      key: 'logMessage',
      label: 'Log message',
      help: 'Logged in place of stopping. {n} stands for the value of n.',
    },
  ] as const
  const typed: Partial<Breakpoint> = {}

  function close(): void {
    marks.editing = undefined
  }

  function apply(): void {
    marks.changeBreakpoint(breakpoint.id, typed)
    close()
  }
</script>

<Dialog title="Breakpoint on line {breakpoint.line}" onclose={close} onsubmit={apply}>
  {#each FIELDS as { key, label, help } (key)}
    <label class="labelled">
      {label}
      <input
        class="field mono"
        autocomplete="off"
        defaultValue={breakpoint[key] ?? ''}
        oninput={({ currentTarget }) => (typed[key] = currentTarget.value.trim() || undefined)}
      />
      <small>{help}</small>
    </label>
  {/each}
  {#snippet buttons()}
    <button type="button" class="button" onclick={close}>Cancel</button>
    <button class="button primary">Apply</button>
  {/snippet}
</Dialog>
