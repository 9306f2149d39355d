# What makes an instance an object.
ae:
- entity: Senior
  aimelt: worker
  aa:
  - {attribute: name, aimelt: worker.name}
  - {attribute: peer, assertion_to: Senior, aimelt: PATH, refpath: worker.boss -> worker}
- entity: Meter
  aimelt: gauge
  aa:
  - {attribute: name, aimelt: gauge.name}
  - {attribute: level, aimelt: gauge.level}
- entity: Road
  aimelt: route
  refpath: route {route.stops[i] -> item item.kind = 'paved'}
  aa:
  - {attribute: name, aimelt: route.name}
- entity: Track
  aimelt: route
  refpath: route {route.stops[i] -> item item.kind = 'gravel'}
  aa:
  - {attribute: name, aimelt: route.name}
- entity: Crew
  aimelt: team
  aa:
  - {attribute: members, assertion_to: Senior, aimelt: PATH, refpath: 'team.members[i] -> worker'}
