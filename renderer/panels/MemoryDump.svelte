<script lang="ts">
  import type { TapePicture } from '../../debugger/protocol/picture'
  import { useStage } from '../state/stage'
  import { cellReader } from '../views/cells.svelte'
  import HexDump from './HexDump.svelte'

  const { tape }: { tape: TapePicture } = $props()
  let shown = $state({ first: 0, count: 0 })
  const read = cellReader(useStage().debug, () => shown)
  const wholeRows = (index: number): number => Math.floor(index / 16) * 16
  const first = $derived(wholeRows(Math.min(0, tape.extent.first, tape.head)))
  const end = $derived(wholeRows(Math.max(tape.extent.last, tape.head, 63)) + 16)
</script>

<HexDump
  label="Memory dump"
  {first}
  last={Math.min(end, tape.length ?? Infinity) - 1}
  bits={tape.bits}
  head={tape.head}
  changed={tape.changed}
  {read}
  bind:shown
/>
