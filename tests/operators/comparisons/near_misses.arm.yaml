# Other values, another letter case, another tag and another position do not match.
#! read-only
#! mim2arm warning near-match: is not read as Owned
objects:
  Meter: {near: {name: near}}
