# The first choice is written.
objects:
  Party: {ada: {name: Ada}}
  Part: {saw: {name: saw, label: sharp}}
