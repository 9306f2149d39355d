# What published paths do, and continued lines and comments.
ae:
- entity: Person
  aimelt: worker
  aa:
  - {attribute: name, aimelt: worker.name}
- entity: Part
  aimelt: '|item|'
  aa:
  - {attribute: name, aimelt: item.name}
- entity: Skips_selects
  aimelt: note
  refpath: note {note.name = 'skips'}
  aa:
  - {attribute: about, assertion_to: Person, aimelt: PATH, refpath: note.about -> worker}
- entity: Restates_types
  aimelt: note
  refpath: note note {note note.name = 'restates'} note
  aa:
  - attribute: about
    assertion_to: Part
    aimelt: PATH
    refpath: |-
      note
      note
      note.about ->
      subject
      subject
      subject = item
      item
- entity: Lacks_index
  aimelt: team
  aa:
  - {attribute: members, assertion_to: Person, aimelt: PATH, refpath: team.members -> worker}
- entity: Starts_above
  aimelt: power_tool
  refpath: item {item.kind = 'above'}
  aa:
  - {attribute: name, aimelt: item.name, refpath: item item.name}
  - {attribute: watts, aimelt: power_tool.watts, refpath: item => tool => power_tool power_tool.watts}
- entity: Constrains_between
  aimelt: link
  aa:
  - attribute: target
    assertion_to: Part
    aimelt: PATH
    refpath: |-
      link.target ->
      {item.kind = 'target'}
      item
  - attribute: source_name
    aimelt: item.name
    refpath: |-
      link.source -> item =>
      {item.kind = 'source'}
      tool <= item
      item.name
- entity: Ends_with_operator
  aimelt: (stock) (tool)
  refpath: |-
    (stock <=)
    (tool <=)
    item
    {item.kind = 'either'}
  aa:
  - attribute: name
    aimelt: item.name
    refpath: (stock <=) (tool <=) item item.name
- entity: Typeset
  aimelt: route
  refpath: |-
    -- A comment may hold {brackets} and an ' apostrophe.
    ROUTE {Route.Name = \
    `typeset'}  -- So may this one: }
  aa:
  - attribute: name
    aimelt: item.name
    refpath: |-
      route.stops [i] -> \
      item => tool <= \
      item.name
