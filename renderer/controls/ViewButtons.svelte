<script lang="ts">
  import Minimize from '@lucide/svelte/icons/minimize-2'
  import Moon from '@lucide/svelte/icons/moon'
  import Presentation from '@lucide/svelte/icons/presentation'
  import Sun from '@lucide/svelte/icons/sun'
  import type { Commands } from '../commands'
  import type { Shell } from '../state/shell.svelte'
  import CommandButton from './CommandButton.svelte'
  import IconButton from './IconButton.svelte'

  const { commands, shell }: { commands: Commands; shell: Shell } = $props()
</script>

<IconButton
  label={shell.isPresenting ? 'Stop presenting' : 'Present'}
  icon={shell.isPresenting ? Minimize : Presentation}
  onclick={commands.present}
/>
<CommandButton {commands} id="theme" icon={shell.isDark ? Sun : Moon} />
