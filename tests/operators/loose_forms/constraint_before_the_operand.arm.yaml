# The constraint is about where the operator leads.
objects:
  Part: {wall: {name: wall}}
  Constrains_between: {hit: {target: wall, source_name: hammer}}
