<!-- Standard output, byte for byte. -->
<script lang="ts">
  import { OutputFollower, TAIL_BYTES } from '../state/output-log'
  import { useStage } from '../state/stage'
  import HexDump from './HexDump.svelte'

  const { debug } = useStage()
  let bytes = $state.raw<number[]>([])
  const [run, end] = $derived([debug.state.run, debug.state.picture?.output ?? 0])

  const follower = new OutputFollower(debug.client, ({ replaces, chunks }) => {
    const written = chunks.flatMap((chunk) => (chunk.channel === 'stdout' ? [...chunk.bytes] : []))
    bytes = (replaces ? written : bytes.concat(written)).slice(-TAIL_BYTES)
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
