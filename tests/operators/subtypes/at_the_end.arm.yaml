# `=>` after a reference.
objects:
  Thing:
    drill: {name: drill, power: 600}
  Kit:
    kit: {name: kit, drivers: [drill]}
