# `<=` and `=>`: the same instance, as its supertype or its subtype.
ae:
- entity: Thing
  aimelt: tool
  refpath: tool <= item
  aa:
  - attribute: name
    aimelt: item.name
    refpath: |-
      tool <= item
      item.name
  - attribute: power
    aimelt: power_tool.watts
    refpath: |-
      tool => power_tool
      power_tool.watts
  - attribute: place
    aimelt: stock.shelf
    refpath: |-
      tool <= item
      item => stock
      stock.shelf
- entity: Kit
  aimelt: route
  aa:
  - {attribute: name, aimelt: route.name}
  - attribute: drivers
    assertion_to: Thing
    aimelt: PATH
    refpath: route.stops[i] -> item => tool
