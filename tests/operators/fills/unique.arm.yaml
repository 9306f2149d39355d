# Each instance gets a text of its own.
objects:
  Weighing:
    first: {mass: 1.5}
    second: {mass: 2.5}
