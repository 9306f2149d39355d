ae:
- entity: Label
  aimelt: nothing
  aa:
  - {attribute: text, aimelt: nothing.name}
- entity: Card
  aimelt: part
  aa:
  - {attribute: title, aimelt: part.name}
  - {attribute: remark, aimelt: part.thrice}
