# The paths start above the MIM element.
objects:
  Starts_above: {drill: {name: drill, watts: 600}}
