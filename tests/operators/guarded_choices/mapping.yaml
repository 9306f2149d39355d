# Choices and rows that depend on the value, and a negation in an attribute's path.
ae:
- entity: Machine
  aimelt: tool
  aa:
  - {attribute: name, aimelt: item.name}
- entity: Supply
  aimelt: stock
  aa:
  - {attribute: name, aimelt: item.name}
- entity: Order
  aimelt: route
  aa:
  - {attribute: name, aimelt: route.name}
  - {attribute: goods, assertion_to: Machine, aimelt: PATH, refpath: 'route.stops[i] -> item => tool'}
  - {attribute: goods, assertion_to: Supply, aimelt: PATH, refpath: 'route.stops[i] -> item => stock'}
- entity: Comment
  aimelt: reading
  refpath: reading {reading.amount -> quantity = remark remark = 'seen'}
  aa:
  - attribute: about
    assertion_to: target
    aimelt: PATH
    refpath: |-
      ({reading.name = 'machine'} reading.about -> item => tool)
      ({reading.name = 'supply'} reading.about -> item => stock)
- entity: Person
  aimelt: worker
  aa:
  - {attribute: name, aimelt: worker.name}
  - {attribute: slogan, aimelt: note.text, refpath: "worker <- note.about note {note.name = 'slogan'} note.text"}
  - {attribute: free_text, aimelt: note.text, refpath: "worker <- note.about note !{note.name = 'slogan'} note.text"}
