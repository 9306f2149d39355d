# One object as two instances: `[a][b]` where one attribute joins them.
ae:
- entity: Weighed_part
  aimelt: '[item] [reading]'
  aa:
  - {attribute: name, aimelt: item.name}
  - {attribute: mass, aimelt: PATH, refpath: reading.amount -> quantity = mass}
- entity: Badged_person
  aimelt: '[badge_attribute] [worker]'
  aa:
  - {attribute: name, aimelt: worker.name}
  - {attribute: text, aimelt: badge_attribute.text}
- entity: Person
  aimelt: worker
  aa:
  - {attribute: name, aimelt: worker.name}
