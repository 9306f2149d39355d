# The second is read, and an instance that fits both is one object.
#! read-only
objects:
  Consumable:
    oil: {name: oil}
    rags: {name: rags}
