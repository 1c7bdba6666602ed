export interface MenuItem {
  label: string
  key?: string
  disabled?: boolean
  run(): void
}

export interface MenuGroup {
  title?: string
  items: MenuItem[]
}

/** The one pop-up menu. */
export class Menus {
  /** It starts at `below`, or where there is no room for that, ends at `above`. */
  current = $state.raw<{ x: number; above: number; below: number; groups: MenuGroup[] }>()

  /** At the pointer for a context menu; otherwise under the control that was used. */
  open(event: MouseEvent, ...groups: MenuGroup[]): void {
    event.preventDefault()
    const control = event.currentTarget instanceof Element && event.type !== 'contextmenu'
    const box = control ? event.currentTarget.getBoundingClientRect() : undefined
    this.current = {
      x: box?.left ?? event.clientX,
      above: (box?.top ?? event.clientY) - 2,
      below: (box?.bottom ?? event.clientY) + 2,
      groups,
    }
  }
}
