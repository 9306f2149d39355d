# Paths through inverse and derived attributes of the MIM. Those of the ARM hold no values.
ae:
- entity: Person
  aimelt: worker
  refpath: worker {worker.badge}
  aa:
  - {attribute: name, aimelt: worker.name}
  - {attribute: badge, aimelt: worker.badge}
  - {attribute: crews, assertion_to: Crew, aimelt: PATH, refpath: 'worker.teams[i] -> team'}
- entity: Crew
  aimelt: team
  aa:
  - {attribute: name, aimelt: team.name}
- entity: Part
  aimelt: item
  aa:
  - {attribute: name, aimelt: item.name}
  - {attribute: next, assertion_to: Part, aimelt: PATH, refpath: 'item.outgoing[i] -> link link.target -> item'}
