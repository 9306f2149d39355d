# References that run against the MIM's direction, or share one MIM aggregate.
ae:
- entity: Person
  aimelt: worker
  aa:
  - {attribute: name, aimelt: worker.name}
- entity: Crew
  aimelt: team
  aa:
  - {attribute: name, aimelt: team.name}
- entity: Part
  aimelt: tool
  aa:
  - {attribute: name, aimelt: item.name}
  - {attribute: labels, assertion_to: Sticker, aimelt: PATH, refpath: tool <- note.about note}
  - {attribute: parts, assertion_to: Part, aimelt: PATH, refpath: tool <- link.source link.target -> tool}
- entity: Sticker
  aimelt: note
  aa:
  - {attribute: text, aimelt: note.text}
- entity: Duty
  aimelt: mark
  aa:
  - {attribute: name, aimelt: mark.name}
  - {attribute: part, assertion_to: Part, aimelt: PATH, refpath: 'mark.things[i] -> marked_thing'}
  - {attribute: holder, assertion_to: party, aimelt: PATH, refpath: 'mark.things[i] -> marked_thing'}
- entity: Tour
  aimelt: route
  aa:
  - {attribute: name, aimelt: route.name}
- entity: Visit
  aimelt: stock
  aa:
  - {attribute: name, aimelt: item.name}
  - {attribute: tour, assertion_to: Tour, aimelt: PATH, refpath: 'stock <- route.stops[i] route'}
