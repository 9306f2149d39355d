# One instance carries one object. The first in the table is taken, with a warning.
#! read-only
#! mim2arm warning ambiguous-type: Track
objects:
  Road: {road: {name: mixed}}
