<script lang="ts">
  import type { Component } from 'svelte'
  import { COMMANDS, type CommandId } from '../../debugger/protocol/commands'
  import type { Commands } from '../commands'
  import { hintOf } from '../keys'
  import IconButton from './IconButton.svelte'

  interface Props {
    commands: Commands
    id: CommandId
    icon: Component
    class?: string
  }

  const { commands, id, icon, class: extra }: Props = $props()
</script>

<IconButton
  label={COMMANDS[id].label.replace('…', '')}
  title={hintOf(id)}
  {icon}
  class={extra}
  disabled={!commands[id]}
  onclick={() => commands[id]?.()}
/>
