# The two items differ only in what refers to them, and must stay two.
objects:
  Part:
    saw: {name: saw, mass: 1.5, steps: []}
    file: {name: file, mass: 0.5, steps: []}
