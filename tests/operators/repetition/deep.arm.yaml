# It is read at any depth, around a cycle, and only along the links that it names.
#! read-only
objects:
  Leaf:
    bolt: {name: bolt}
    nut: {name: nut}
    oil: {name: oil}
  Assembly:
    vice: {name: vice, leaves: [bolt, nut]}
