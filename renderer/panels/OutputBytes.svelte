<!-- Standard output, byte for byte. -->
<script lang="ts">
  import { ByteLog } from '../../debugger/byte-log'
  import { OutputFollower, TAIL_BYTES } from '../state/output-log'
  import { useStage } from '../state/stage'
  import HexDump from './HexDump.svelte'

  const { debug } = useStage()
  let log = new ByteLog()
  let bytes = $state.raw<Uint8Array>(new Uint8Array())
  const [run, end] = $derived([debug.state.run, debug.state.picture?.output ?? 0])

  const follower = new OutputFollower(debug.client, ({ replaces, chunks }) => {
    if (replaces) log = new ByteLog()
    for (const chunk of chunks) if (chunk.channel === 'stdout') log.append(chunk.bytes)
    log.discardBefore(log.end - TAIL_BYTES)
    bytes = log.slice(log.start, log.end)
  })

  $effect(() => void follower.follow(run, end))
</script>

{#if bytes.length === 0}
  <p class="empty spacer">Nothing has been written yet.</p>
{:else}
  {#if end > TAIL_BYTES}<p class="empty">Only the last {TAIL_BYTES / 1024} KiB are shown.</p>{/if}
  <HexDump
    label="Output bytes"
    first={0}
    last={bytes.length - 1}
    bits={8}
    read={(at) => bytes[at]}
  />
{/if}
