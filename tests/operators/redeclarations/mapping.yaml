# Subtypes that inherit, rename and replace attribute rows, also on another MIM entity.
ae:
- entity: Part
  aimelt: item
  aa:
  - {attribute: name, aimelt: item.name}
- entity: Machine
  aimelt: power_tool
  aa:
  - {attribute: watts, aimelt: power_tool.watts}
- entity: Stored
  aimelt: stock
  aa:
  - {attribute: shelf, aimelt: stock.shelf}
- entity: Stored_machine
  aimelt: '[power_tool] [stock]'
  refpath: "power_tool <= tool <= item {item.kind = 'stored machine'}"
- entity: Alias
  aimelt: item
  refpath: item {item.name = 'alias'}
  aa:
  - {attribute: name, aimelt: item.kind}
- entity: Connection
  aimelt: link
  aa:
  - {attribute: first, assertion_to: Part, aimelt: PATH, refpath: link.source -> item}
  - {attribute: second, assertion_to: Part, aimelt: PATH, refpath: link.target -> item}
- entity: Drive
  aimelt: link
  refpath: link {link.name = 'drive'}
- entity: Chain
  aimelt: route
  aa:
  - {attribute: first, assertion_to: Part, aimelt: PATH, refpath: 'route.stops[1] -> item'}
  - {attribute: second, assertion_to: Part, aimelt: PATH, refpath: 'route.stops[2] -> item'}
