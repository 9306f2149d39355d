# An index counts from the array's lower bound, as in EXPRESS.
objects:
  Span:
    span: {low: 1.5, high: 2.5}
