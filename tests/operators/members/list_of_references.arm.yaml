# A list keeps its order and its repeats, and may be empty.
objects:
  Stop:
    a: {name: A}
    b: {name: B}
    c: {name: C}
  Tour:
    round: {stops: [c, a, b, a, a]}
    none: {stops: []}
