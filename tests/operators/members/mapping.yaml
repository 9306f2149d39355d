# `[i]` and `[2]`: any member, and one member.
ae:
- entity: Stop
  aimelt: tool
  aa:
  - {attribute: name, aimelt: item.name}
- entity: Tour
  aimelt: route
  refpath: route {route.name = 'tour'}
  aa:
  - {attribute: stops, assertion_to: Stop, aimelt: PATH, refpath: 'route.stops[i] -> item'}
- entity: Trip
  aimelt: route
  refpath: route {route.name = 'trip'}
  aa:
  - {attribute: destination, assertion_to: Stop, aimelt: PATH, refpath: 'route.stops[2] -> item'}
  - {attribute: origin, assertion_to: Stop, aimelt: PATH, refpath: 'route.stops[1] -> item'}
- entity: Itinerary
  aimelt: route
  refpath: route {route.name = 'itinerary'}
  aa:
  - {attribute: names, aimelt: item.name, refpath: 'route.stops[n] -> item item.name'}
- entity: Load
  aimelt: route
  refpath: route {route.name = 'load'}
  aa:
  - {attribute: pieces, assertion_to: Stop, aimelt: PATH, refpath: 'route.stops[i] -> item'}
- entity: Crew
  aimelt: team
  aa:
  - {attribute: names, aimelt: worker.name, refpath: 'team.members[i] -> worker worker.name'}
- entity: Spot
  aimelt: point
  refpath: point {point.name = 'spot'}
  aa:
  - {attribute: z, aimelt: 'point.coordinates[3]'}
  - {attribute: y, aimelt: 'point.coordinates[2]'}
  - {attribute: x, aimelt: 'point.coordinates[1]'}
- entity: Vector
  aimelt: point
  refpath: point {point.name = 'vector'}
  aa:
  - {attribute: parts, aimelt: 'point.coordinates[i]'}
