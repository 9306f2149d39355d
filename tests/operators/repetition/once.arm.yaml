# It is written once.
objects:
  Leaf:
    bolt: {name: bolt}
    nut: {name: nut}
  Assembly:
    vice: {name: vice, leaves: [bolt, nut]}
