# Only the first member leads to the second.
objects:
  Stop:
    a: {name: A, next: b}
    b: {name: B, next: c}
    c: {name: C}
