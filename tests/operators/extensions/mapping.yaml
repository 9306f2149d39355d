# `*>`, `<*` and refpath_extend, against a MIM that declares the extension.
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
  aimelt: item
  aa:
  - {attribute: name, aimelt: item.name}
  - attribute: grade
    aimelt: mark.name
    refpath: |-
      item = more_marked_thing
      more_marked_thing <* marked_thing
      marked_thing <- mark.things[i]
      mark {mark.name != 'flag'}
      mark.name
- entity: Flag
  aimelt: mark
  refpath: mark {mark.name = 'flag'}
  aa:
  - attribute: things
    assertion_to: flagged
    aimelt: PATH
    refpath: mark.things[i] -> marked_thing
  - attribute: things
    assertion_to: Part
    aimelt: PATH
    refpath: |-
      mark.things[i] -> marked_thing
      marked_thing *> more_marked_thing
      more_marked_thing = item
  - attribute: things
    assertion_to: Crew
    aimelt: PATH
    refpath_extend:
      extended_select: flagged
      content: |-
        marked_thing *> more_marked_thing
        more_marked_thing = team
