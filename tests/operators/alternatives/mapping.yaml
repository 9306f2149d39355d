# alt_map, for entities and for attributes.
ae:
- entity: Person
  aimelt: worker
  aa:
  - {attribute: name, aimelt: worker.name}
- entity: Crew
  aimelt: team
  aa:
  - {attribute: name, aimelt: team.name}
- entity: Asset
  aimelt: tool
  aa:
  - {attribute: name, aimelt: item.name}
  - attribute: owners
    assertion_to: owner
    alt_map:
    - id: '1'
      aimelt: PATH
      refpath: |-
        tool <- mark.things[i]
        mark {mark.name = 'person'}
        mark.things[i] -> worker
    - id: '2'
      aimelt: PATH
      refpath: |-
        tool <- mark.things[i]
        mark {mark.name = 'crew'}
        mark.things[i] -> team
- entity: Consumable
  alt_map:
  - {id: '1', aimelt: stock}
  - {id: '2', aimelt: item, refpath: "item {item.kind = 'consumable'}"}
  aa:
  - {attribute: name, aimelt: item.name}
