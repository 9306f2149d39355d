# `<-` into one member of a list, and into an optional reference of the value itself.
ae:
- entity: Stop
  aimelt: item
  aa:
  - {attribute: name, aimelt: item.name}
  - {attribute: next, assertion_to: Stop, aimelt: PATH, refpath: 'item <- route.stops[1] route route.stops[2] -> item'}
- entity: Person
  aimelt: worker
  aa:
  - {attribute: name, aimelt: worker.name}
  - {attribute: staff, assertion_to: Person, aimelt: PATH, refpath: worker <- worker.boss}
