# Long paths, whose middle instances are no objects.
ae:
- entity: Part
  aimelt: tool
  aa:
  - {attribute: name, aimelt: item.name}
  - attribute: mass
    aimelt: PATH
    refpath: |-
      tool <- link.source
      link {link.name = 'weighed as'}
      link.target -> item
      item <- reading.about
      reading.amount -> quantity = mass
  - attribute: keeper_name
    aimelt: team.name
    refpath: |-
      tool <- mark.things[i]
      mark {mark.name = 'kept by'}
      mark.things[i] -> team
      team.name
  - attribute: steps
    aimelt: note.text
    refpath: tool <- note.about note note.text
- entity: Person
  aimelt: worker
  refpath: worker {worker.badge = 'staff'}
  aa:
  - {attribute: name, aimelt: worker.name}
  - {attribute: boss_name, aimelt: worker.name, refpath: worker.boss -> worker worker.name}
  - {attribute: top_name, aimelt: worker.name, refpath: worker.boss -> worker worker.boss -> worker worker.name}
- entity: Box
  aimelt: crate
  refpath: crate {crate.pieces = 1} {crate.finish = .RAW.}
  aa:
  - {attribute: name, aimelt: crate.name}
  - {attribute: packers, assertion_to: Person, aimelt: PATH, refpath: 'crate.packed_by -> team team.members[i] -> worker'}
  - {attribute: crew_name, aimelt: team.name, refpath: crate.packed_by -> team team.name}
