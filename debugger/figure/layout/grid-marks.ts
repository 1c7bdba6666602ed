// Where a grid's marks go, in the app and in a figure.

/** Of the cursor's arrow, in degrees. */
export const TURNS = { right: 0, down: 90, left: 180, up: 270 }

/** Within a cell of side 1, clockwise from the top right. */
export const CORNERS = [
  [0.86, 0.17],
  [0.86, 0.86],
  [0.14, 0.86],
  [0.14, 0.17],
]
