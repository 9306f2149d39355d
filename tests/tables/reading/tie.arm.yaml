# The ARM allows no class to be both. The first in the table is taken, with a warning.
#! read-only
#! mim2arm warning ambiguous-type: Class_by_intension
objects:
  Class_by_extension:
    ports: {id: C-1, name: Ports}
