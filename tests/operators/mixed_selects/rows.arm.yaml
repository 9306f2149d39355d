# A member that is itself a list.
objects:
  Grid:
    grid: {rows: [[1, 2], [3]]}
