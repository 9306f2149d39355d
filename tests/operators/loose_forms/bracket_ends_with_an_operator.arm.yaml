# The first choice is written.
objects:
  Ends_with_operator: {nails: {name: nails}}
