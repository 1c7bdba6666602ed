<script lang="ts">
  import type { MenuItem, Menus } from '../state/menus.svelte'

  const { menus }: { menus: Menus } = $props()
  const MARGIN = 8
  let opener: Element | null = null

  function place(menu: HTMLElement): void {
    const { x = 0, above = 0, below = 0 } = menus.current ?? {}
    // Over its own control, it would take the second click of a double click.
    const fitsBelow = below + menu.offsetHeight + MARGIN <= innerHeight
    const y = fitsBelow ? below : above - menu.offsetHeight
    menu.style.left = `${Math.max(MARGIN, Math.min(x, innerWidth - menu.offsetWidth - MARGIN))}px`
    menu.style.top = `${Math.max(MARGIN, y)}px`
    if (!menu.contains(document.activeElement)) opener = document.activeElement
    menu.querySelector<HTMLElement>('button:enabled')?.focus()
  }

  function close(chosen?: MenuItem): void {
    menus.current = undefined
    if (opener instanceof HTMLElement) opener.focus()
    chosen?.run()
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const items = [...event.currentTarget.querySelectorAll<HTMLElement>('button:enabled')]
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    const at = items.findIndex((item) => item === document.activeElement)
    if (by) items.at((at + by) % items.length)?.focus()
    else if (event.key === 'Escape' || event.key === 'Tab') close()
    else return
    event.preventDefault()
  }

  function onpointerdown({ target }: PointerEvent): void {
    if (target instanceof Element && !target.closest('[role=menu]')) menus.current = undefined
  }
</script>

<svelte:window {onpointerdown} />

{#if menus.current}
  {@const { groups } = menus.current}
  <div role="menu" tabindex="-1" class:columns={groups.length > 3} {@attach place} {onkeydown}>
    {#each groups as { title, items } (items)}
      <div role="group" aria-label={title}>
        {#if title}<div class="caption" aria-hidden="true">{title}</div>{/if}
        {#each items as item (item)}
          <button
            type="button"
            role="menuitem"
            disabled={item.disabled}
            onclick={() => close(item)}
          >
            <span class="clipped">{item.label}</span>
            {#if item.key}<small aria-hidden="true">{item.key}</small>{/if}
          </button>
        {/each}
      </div>
    {/each}
  </div>
{/if}

<style>
  [role='menu'] {
    position: fixed;
    z-index: 20;
    min-width: 12rem;
    max-width: calc(100vw - 1rem);
    max-height: calc(100vh - 1rem);
    padding: 0.3125rem;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--raised);
    box-shadow: var(--shadow);
  }

  .columns {
    columns: 2 16rem;
    width: 36rem;
  }

  [role='group'] {
    break-inside: avoid;
  }

  .caption {
    padding: 0.5rem 0.5rem 0.125rem;
  }

  button {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 1.5rem;
    width: 100%;
    height: 1.625rem;
    padding: 0 0.5rem;
    border-radius: 0.3125rem;
    white-space: nowrap;
  }

  button:is(:hover:enabled, :focus-visible) {
    outline: none;
    background: var(--info-wash);
  }
</style>
