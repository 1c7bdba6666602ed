<!-- The strip at the window's edge: it folds the sidebar, leads to its sections, and maximises. -->
<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize'
  import Minimize from '@lucide/svelte/icons/minimize'
  import PanelRight from '@lucide/svelte/icons/panel-right'
  import { menuItem, type Commands } from './commands'
  import IconButton from './controls/IconButton.svelte'
  import { hintOf } from './keys'
  import { listsVariables, PANES, showsSidebar, type PaneName } from './layout'
  import { useStage } from './state/stage'

  const { commands, hasPicture }: { commands: Commands; hasPicture: boolean } = $props()
  const stage = useStage()
  const { debug, shell, preferences } = stage
  const isOpen = $derived(showsSidebar(stage))
  const sections = $derived([
    ...(listsVariables(debug) ? ['Variables'] : []),
    ...['Call stack', 'Watch'],
    ...(debug.isLive ? ['Breakpoints'] : []),
  ])

  function reveal(title: string): void {
    if (preferences.closedSections.includes(title)) shell.toggleSection(title)
    commands.sidebar?.()
    toggle?.querySelector('button')?.focus()
  }

  function openMenu(event: MouseEvent): void {
    const panes = (Object.keys(PANES) as PaneName[]).filter(
      (pane) => (pane !== 'picture' || hasPicture) && (pane !== 'sidebar' || isOpen),
    )
    const items = panes.map((pane) => ({
      label: `Maximise the ${pane}`,
      run: () => (shell.maximised = pane),
    }))
    shell.menus.open(event, { items: [...items, menuItem(commands, 'resetLayout')] })
  }

  let toggle = $state<HTMLElement>()
</script>

<div class="rail" role="group" aria-label="Layout" bind:this={toggle}>
  <IconButton
    label="Sidebar"
    title={hintOf('sidebar')}
    icon={PanelRight}
    small
    aria-expanded={isOpen}
    disabled={!commands.sidebar}
    onclick={commands.sidebar}
  />
  {#if shell.maximised}
    <IconButton label="Restore the panes" icon={Minimize} small onclick={commands.maximise} />
  {:else}
    <IconButton
      label="Maximise a pane"
      icon={Maximize}
      small
      aria-haspopup="menu"
      onclick={openMenu}
    />
  {/if}
  {#if !isOpen}
    {#each sections as title (title)}
      <button type="button" class="caption small section" onclick={() => reveal(title)}>
        {title}
      </button>
    {/each}
  {/if}
</div>

<style>
  .rail {
    display: flex;
    flex: none;
    flex-direction: column;
    align-items: center;
    gap: 0.125rem;
    margin: 0 -0.25rem 0 0.25rem;
    overflow: hidden;
  }

  .section {
    height: auto;
    padding: 0.625rem 0.25rem;
    border-radius: 0.375rem;
    white-space: nowrap;
    writing-mode: vertical-rl;
  }

  .section:hover {
    background: var(--hover);
  }
</style>
