<script lang="ts">
  const { title }: { title: string } = $props()
</script>

<h1 class="clipped">{title}</h1>

<style>
  h1 {
    padding-left: 0.375rem;
    font-size: 0.875rem;
    font-weight: 600;
  }
</style>
