import type { StageModel } from './stage'

/** Keeps the debugger told of a stage's settings and marks, for as long as the calling component lives. */
export function sendSettings(stage: StageModel): void {
  const { debug, marks, preferences } = stage

  $effect(() => {
    const { speed, stopOnCaught, stopOnPauses } = preferences
    const { watchpoints } = marks
    void debug.client.request('configure', {
      speed,
      stopOnCaught,
      stopOnPauses,
      watchpoints,
      stride: stage.stride,
    })
  })

  $effect(() => {
    // A run that is held is in another text, and gets them when it follows the edit.
    if (!debug.isHeld) void debug.client.request('configure', { breakpoints: marks.breakpoints })
  })

  $effect(() => {
    void debug.client.request('focus', { watches: marks.watches })
  })
}
