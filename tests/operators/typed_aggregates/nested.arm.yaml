objects:
  Grid:
    net: {rows: [[a, b], [c]], weights: [[1.0, 0.5], [2.0]]}
  Reading:
    a: {amount: 1.0}
    b: {amount: 2.0}
    c: {amount: 3.0}
