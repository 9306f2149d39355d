# One of two types, one of two values, and two links that do not meet. A subtype is no `|item|`.
#! read-only
objects:
  Part:
    a: {name: a}
    b: {name: b}
