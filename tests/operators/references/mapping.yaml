# `->` and `<-`: references, forwards and backwards.
ae:
- entity: Person
  aimelt: worker
  aa:
  - {attribute: name, aimelt: worker.name}
  - {attribute: manager, assertion_to: Person, aimelt: PATH, refpath: worker.boss -> worker}
- entity: Part
  aimelt: tool
  aa:
  - {attribute: name, aimelt: item.name}
  - attribute: maker
    aimelt: note.text
    refpath: |-
      tool <= item <- note.about
      note {note.name = 'maker'}
      note.text
  - attribute: warnings
    aimelt: note.text
    refpath: |-
      tool <= item <- note.about
      note {note.name = 'warning'}
      note.text
  - attribute: spares
    assertion_to: Part
    aimelt: PATH
    refpath: |-
      tool <= item <- link.source
      link {link.name = 'spare'}
      link.target -> item => tool
  - attribute: container
    assertion_to: Part
    aimelt: PATH
    refpath: |-
      tool <= item <- link.target
      link {link.name = 'holds'}
      link.source -> item => tool
  - attribute: tours
    assertion_to: Tour
    aimelt: PATH
    refpath: |-
      tool <= item <- route.stops[i]
      route
- entity: Tour
  aimelt: route
  aa:
  - {attribute: name, aimelt: route.name}
- entity: Joint
  aimelt: link
  refpath: link {link.name != 'spare'} {link.name != 'holds'}
  aa:
  - {attribute: name, aimelt: link.name}
  - {attribute: first_name, aimelt: item.name, refpath: link.source -> item item.name}
  - {attribute: first_kind, aimelt: item.kind, refpath: link.source -> item item.kind}
  - {attribute: second_name, aimelt: item.name, refpath: link.target -> item item.name}
