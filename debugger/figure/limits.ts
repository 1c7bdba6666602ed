// Apart from the drawing, so that a dialog can tell them without loading it.

export const MOST_FRAMES = 500
/** How long a frame without a note shows, by default. */
export const FRAME_MILLISECONDS = 700
