# Two who are each other's staff.
objects:
  Person:
    ada: {name: Ada, staff: [bo]}
    bo: {name: Bo, staff: [ada]}
