<!-- Arrows pass behind the boxes, and the dots that they start from lie on top. -->
<script lang="ts">
  import type { Snippet } from 'svelte'
  import type { MarkedArrow } from '../../../debugger/figure/layout/scene'

  interface Props {
    arrows: MarkedArrow[]
    /** The key of a box whose arrows stand out. */
    singled?: string
    children: Snippet
  }

  const { arrows, singled, children }: Props = $props()

  function toneOf({ access, from, to }: MarkedArrow): string {
    return access ?? (singled === from || singled === to ? 'singled' : 'plain')
  }
</script>

<g aria-hidden="true">
  {#each arrows as arrow (arrow.key)}
    {@const { path, head } = arrow}
    <g class={toneOf(arrow)}>
      <!-- Only the property can have a transition, and only the attribute works in Safari. -->
      <path class="arrow" d={path} style:d="path('{path}')" />
      <path
        class="head"
        d="M-8 -3.5L0.5 0L-8 3.5L-6.5 0z"
        style:transform="translate({head.x}px, {head.y}px) rotate({head.angle}deg)"
      />
    </g>
  {/each}
</g>
{@render children()}
<g aria-hidden="true">
  {#each arrows as arrow (arrow.key)}
    <circle
      class={toneOf(arrow)}
      r="2.75"
      style:transform="translate({arrow.start.x}px, {arrow.start.y}px)"
    />
  {/each}
</g>

<style>
  g {
    pointer-events: none;
  }

  .plain {
    color: color-mix(in srgb, var(--faint) 80%, var(--surface));
  }

  .singled {
    --weight: 2;
    color: var(--text);
  }

  .read {
    color: var(--info);
  }

  .changed {
    --weight: 2.25;
    color: var(--changed);
  }

  .head,
  circle {
    fill: currentColor;
    transition: transform var(--glide);
  }

  .arrow {
    fill: none;
    stroke: currentColor;
    stroke-width: var(--weight, 1.25);
    transition: d var(--glide);
  }

  .read .arrow {
    stroke-dasharray: 5 2.5;
  }
</style>
