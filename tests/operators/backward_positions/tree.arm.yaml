# Each member refers to its owner.
objects:
  Person:
    cy: {name: Cy, staff: []}
    ada: {name: Ada, staff: [bo, di]}
    bo: {name: Bo, staff: [cy]}
    di: {name: Di, staff: []}
