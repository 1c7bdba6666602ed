import * as v from 'valibot'
import type { Stride } from '../../engines/core/contract'
import type { PaneName } from '../layout'
import { PreferencesSchema, type Preferences } from './formats'
import { Menus } from './menus.svelte'
import { Notices } from './notices.svelte'
import type { Recording } from './recording.svelte'
import type { StageModel } from './stage'
import type { ValueEditing } from './value-editing'

export type DialogName =
  'gallery' | 'options' | 'record' | 'export' | 'figure' | 'share' | 'keys' | 'palette' | 'lessons'

/** What surrounds any stage, in the app and in an exported page alike. */
export class Shell {
  readonly notices = new Notices()
  readonly menus = new Menus()
  preferences: Preferences = $state(v.parse(PreferencesSchema, {}))
  dialog = $state<DialogName>()
  valueEditing = $state.raw<ValueEditing>()
  /** Set until the console has come into sight and taken the focus. */
  wantsConsole = $state(false)
  showsReference = $state(false)
  isPresenting = $state(false)
  /** The terminal and the other panels have most of the height. */
  arePanelsLarge = $state(false)
  maximised = $state<PaneName>()
  /** How often the layout has been reset. */
  resets = $state(0)
  private systemIsDark = $state(false)

  readonly isDark = $derived(
    this.preferences.theme === 'system' ? this.systemIsDark : this.preferences.theme === 'dark',
  )

  /** The pixels in a CSS rem. */
  readonly rem = $derived(this.isPresenting ? 22 : 16)

  constructor() {
    const query = matchMedia('(prefers-color-scheme: dark)')
    this.systemIsDark = query.matches
    query.addEventListener('change', ({ matches }) => (this.systemIsDark = matches))
  }

  /** Opens or closes a part of the window, by its title. */
  toggleSection(title: string): void {
    const closed = this.preferences.closedSections
    const others = closed.filter((it) => it !== title)
    this.preferences.closedSections = others.length < closed.length ? others : [...others, title]
  }

  switchTheme(): void {
    this.preferences.theme = this.isDark ? 'light' : 'dark'
  }

  stageOf(recording: Recording, annotates: boolean): StageModel {
    const { debug, marks, language, main } = recording
    const { preferences, menus } = this
    let stride: Stride = $state('fine')
    return {
      ...{ debug, marks, language, main, preferences, menus, recording, annotates },
      shell: this,
      get stride() {
        return stride
      },
      set stride(value) {
        stride = value
      },
    }
  }
}
