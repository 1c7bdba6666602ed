<script lang="ts">
  import { messageOf } from '../../debugger/protocol/desktop'
  import type { Breakpoint } from '../../debugger/protocol/requests'
  import { rulesOf } from '../../debugger/stops/rules'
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
  const mistakes = $state<Record<string, string | undefined>>({})

  function close(): void {
    marks.editing = undefined
  }

  function mistakeIn(key: (typeof FIELDS)[number]['key']): string | undefined {
    try {
      rulesOf({ [key]: { ...breakpoint, ...typed }[key] })
      return undefined
    } catch (error) {
      return messageOf(error)
    }
  }

  function apply(): void {
    for (const { key } of FIELDS) mistakes[key] = mistakeIn(key)
    const wrong = FIELDS.find(({ key }) => mistakes[key])
    if (wrong) return document.getElementById(`breakpoint-${wrong.key}`)?.focus()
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
        id="breakpoint-{key}"
        aria-invalid={mistakes[key] !== undefined}
        autocomplete="off"
        defaultValue={breakpoint[key] ?? ''}
        oninput={({ currentTarget }) => {
          typed[key] = currentTarget.value.trim() || undefined
          mistakes[key] &&= mistakeIn(key)
        }}
      />
      <small>{help}</small>
      {#if mistakes[key]}<small role="alert">This does not parse: {mistakes[key]}.</small>{/if}
    </label>
  {/each}
  {#snippet buttons()}
    <button type="button" class="button" onclick={close}>Cancel</button>
    <button class="button primary">Apply</button>
  {/snippet}
</Dialog>

<style>
  small[role='alert'] {
    color: var(--bad);
  }
</style>
