<script lang="ts">
  import { COMMANDS, type CommandSpec } from '../../debugger/protocol/commands'
  import Dialog from '../controls/Dialog.svelte'
  import { EDITOR_ACTIONS } from '../editor/editor-actions'
  import { useHelp } from '../editor/help/context'
  import { keyLabelsOf, labelOfKey } from '../keys'

  const { onclose }: { onclose(): void } = $props()
  const editorRows = EDITOR_ACTIONS.map(({ label, key }) => [label, labelOfKey(key)])
  const rows = [
    ...Object.values<CommandSpec>(COMMANDS).flatMap((spec) =>
      spec.key ? [[spec.label.replace('…', ''), ...keyLabelsOf(spec)]] : [],
    ),
    ...(useHelp() ? editorRows : []),
    ['End the input, in the terminal', 'Ctrl+D'],
    ['Leave the terminal', labelOfKey('Shift+Tab')],
    ['Leave the editor', 'Esc, Tab'],
    ['Zoom in, out and back, on the timeline', '+ − 0'],
    ['Pan the timeline', 'Shift+← →'],
    ['Step, in a recording or presentation', '← →'],
    ['Previous and next note', '↑ ↓'],
  ]
</script>

<Dialog title="Keyboard shortcuts" wide {onclose}>
  <dl>
    {#each rows as [label, key, secondKey] (label)}<div>
        <dt>{label}</dt>
        <dd>
          <kbd>{key}</kbd>{#if secondKey}<span class="faint">or</span><kbd>{secondKey}</kbd>{/if}
        </dd>
      </div>{/each}
  </dl>
</Dialog>

<style>
  dl {
    columns: 2 18rem;
    column-gap: 2.5rem;
  }

  div {
    display: flex;
    justify-content: space-between;
    padding: 0.25rem 0;
    border-bottom: 1px solid var(--line);
    break-inside: avoid;
  }

  span {
    margin: 0 0.375rem;
  }
</style>
