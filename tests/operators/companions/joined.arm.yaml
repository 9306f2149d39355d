# The second instance refers to the first, or the first to the second. It is no object of its own.
objects:
  Weighed_part:
    saw: {name: saw, mass: 1.5}
  Badged_person:
    first: {name: Ada, text: B-1}
    second: {name: Ada, text: B-2}
  Person:
    bo: {name: Bo}
