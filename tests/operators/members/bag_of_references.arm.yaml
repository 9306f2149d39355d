# A bag keeps its repeats.
objects:
  Stop:
    a: {name: A}
    b: {name: B}
    c: {name: C}
  Load:
    load: {pieces: [a, a, b]}
