# Other values, another letter case, another tag and another position do not match.
#! read-only
objects:
  Meter: {near: {name: near}}
