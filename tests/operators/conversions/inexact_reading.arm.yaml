# Values that the ARM cannot hold are counted.
#! read-only
#! mim2arm note unmapped-values: gauge.size
#! mim2arm note unmapped-values: gauge.tested
objects:
  Meter:
    meter: {}
