# The table names the second member before the first.
objects:
  Stop:
    a: {name: A}
    b: {name: B}
    c: {name: C}
  Trip:
    out: {origin: c, destination: a}
    stay: {origin: b, destination: b}
