# `{p}` must hold, `!{p}` must not, and `<p>` is required. The position stays.
ae:
- entity: Part
  aimelt: tool
  aa:
  - {attribute: name, aimelt: item.name}
- entity: Free_part
  aimelt: tool
  refpath: |-
    tool
    !{tool <- note.about note.name = 'lent'}
    !{tool => power_tool}
- entity: Lent_part
  aimelt: tool
  refpath: |-
    tool
    <tool <- note.about note {note.text = 'yes'} note.name = 'lent'>
- entity: Person
  aimelt: worker
  refpath: worker !{worker.name = 'master'}
  aa:
  - {attribute: name, aimelt: worker.name}
- entity: Apprentice
  aimelt: worker
  refpath: |-
    worker
    {worker.boss -> worker
     {worker <- team.members[i] team.name = 'guild'}
     worker.name = 'master'}
- entity: Material
  aimelt: stock
  aa:
  - {attribute: name, aimelt: item.name}
- entity: Recipe
  aimelt: route
  aa:
  - attribute: base
    assertion_to: Material
    aimelt: PATH
    refpath: route.stops[i] -> item {item.kind = 'base'} item => stock
  - attribute: coat
    assertion_to: Material
    aimelt: PATH
    refpath: route.stops[i] -> item {item.kind = 'coat'} item => stock
