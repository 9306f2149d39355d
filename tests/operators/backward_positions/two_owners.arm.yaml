# A worker has one boss, so the second boss gets a copy, and that a copy of its own staff.
objects:
  Person:
    ada: {name: Ada, staff: [cy]}
    bo: {name: Bo, staff: [cy]}
    cy: {name: Cy, staff: [di]}
    di: {name: Di, staff: []}
