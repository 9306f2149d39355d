# Published tables also have rows for the ARM's inverse and derived attributes.
ae:
- entity: Person
  aimelt: worker
  aa:
  - {attribute: name, aimelt: worker.name}
  - {attribute: crews, assertion_to: Crew, aimelt: PATH, refpath: 'worker <- team.members[i] team'}
- entity: Crew
  aimelt: team
  aa:
  - {attribute: name, aimelt: team.name}
  - {attribute: title, aimelt: team.name}
  - {attribute: members, assertion_to: Person, aimelt: PATH, refpath: 'team.members[i] -> worker'}
- entity: Night_crew
  aimelt: team
  refpath: team {team.name = 'night'}
