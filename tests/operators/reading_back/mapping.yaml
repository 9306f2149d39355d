# The first choice of Kit.gadget would make its value a Hand_tool, whose mapping is constrained.
ae:
- entity: Hand_tool
  aimelt: tool
  refpath: tool {item.kind = 'hand'}
  aa:
  - {attribute: name, aimelt: item.name}
- entity: Gadget
  aimelt: tool
  aa:
  - {attribute: name, aimelt: item.name}
- entity: Kit
  aimelt: route
  aa:
  - {attribute: name, aimelt: route.name}
  - attribute: gadget
    assertion_to: Gadget
    aimelt: PATH
    refpath: |-
      route.stops[i] -> item
      ({item.kind = 'hand'} item => tool)
      ({item.kind = 'packed'} item => tool)
