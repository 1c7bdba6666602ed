<script lang="ts">
  import { basename } from 'pathe'
  import { untrack } from 'svelte'
  import { formatCount } from '../../engines/core/limits'
  import { Source } from '../../engines/core/source'
  import Banner from '../controls/Banner.svelte'
  import type { Application } from '../state/application.svelte'

  const { app }: { app: Application } = $props()
  const { workspace, studio, shell } = untrack(() => app)
  let dismissed = $state<string>()
  let dismissedNotice = $state<string>()

  const tab = $derived(workspace.shown)
  const { document, language, conflict, name } = $derived(tab)
  const cause = $derived(document.readFailure?.replace(`${document.key}: `, ''))
  const doubt = $derived(
    dismissed === tab.id ? undefined : language?.doubt?.(document.text, document.path),
  )
  const notice = $derived(
    tab === workspace.program && dismissedNotice !== tab.id
      ? language?.notice?.(
          new Source(document.path, tab.text, 'file', tab.bytes),
          workspace.setup.options ?? {},
        )
      : undefined,
  )
  const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)
  const departure = $derived(
    studio.verdict?.key === document.key ? studio.verdict.departure : undefined,
  )
</script>

{#if conflict}
  <Banner text="{name} has changed on disk, and here too.">
    <button type="button" class="button small" onclick={() => tab.revert()}>Reload</button>
    <button type="button" class="button small" onclick={() => tab.keepMine()}> Keep mine </button>
  </Banner>
{/if}
{#if document.onDisk && tab.isCopy}
  <Banner text="This is {name} as the run read it. Open the file to follow its changes on disk.">
    <button type="button" class="button small" onclick={() => tab.adopt('open')}>Open…</button>
  </Banner>
{:else if document.onDisk && document.isUnsaved}
  <Banner
    text="{name} can no longer be read from disk{cause
      ? ` (${cause})`
      : ''}. Save it to keep this text."
  />
{/if}
{#if document.compiled}
  <Banner
    text="{name} was compiled from {basename(
      document.path,
    )}, whose text is shown, read-only, from its source map."
  />
{/if}
{#if doubt}
  <Banner text={capitalised(doubt)}>
    <button type="button" class="button small" onclick={() => (dismissed = tab.id)}>
      Dismiss
    </button>
  </Banner>
{/if}
{#if notice}
  <Banner text={capitalised(notice)}>
    <button type="button" class="button small" onclick={() => (shell.dialog = 'options')}>
      Change options…
    </button>
    <button type="button" class="button small" onclick={() => (dismissedNotice = tab.id)}>
      Dismiss
    </button>
  </Banner>
{/if}
{#if departure !== undefined}
  <Banner text="This run departs from the recording at step {formatCount(departure)}.">
    <button type="button" class="button small" onclick={() => workspace.debug.seek(departure)}>
      Go there
    </button>
  </Banner>
{/if}
