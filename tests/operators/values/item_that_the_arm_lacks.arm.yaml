# The ARM's enumeration has no such item.
#! read-only
#! mim2arm note unmapped-values: gauge.finish
objects:
  Meter:
    meter: {}
