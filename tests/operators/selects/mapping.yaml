# `s = t` enters a select, and `t = s` leaves one.
ae:
- entity: Part
  aimelt: item
  aa:
  - {attribute: name, aimelt: item.name}
  - attribute: mass
    aimelt: PATH
    refpath: |-
      item <- reading.about
      reading {reading.name = 'stock'}
      reading.amount -> quantity
      quantity = mass
  - attribute: count
    aimelt: PATH
    refpath: |-
      item <- reading.about
      reading {reading.name = 'stock'}
      reading.amount -> quantity
      quantity = tally
- entity: Person
  aimelt: worker
  aa:
  - {attribute: name, aimelt: worker.name}
  - attribute: nickname
    aimelt: note.text
    refpath: |-
      worker = agent
      agent = subject
      subject <- note.about
      note {note.name = 'nickname'}
      note.text
- entity: Crew
  aimelt: team
  aa:
  - {attribute: name, aimelt: team.name}
- entity: Comment
  aimelt: note
  refpath: note {note.name = 'comment'}
  aa:
  - {attribute: text, aimelt: note.text}
  - {attribute: about, assertion_to: Part, aimelt: PATH, refpath: note.about -> subject subject = item}
  - attribute: about
    assertion_to: Person
    aimelt: PATH
    refpath: |-
      note.about -> subject
      subject = agent
      agent = worker
  - {attribute: about, assertion_to: Crew, aimelt: PATH, refpath: note.about -> subject = agent = team}
- entity: Test
  aimelt: reading
  refpath: reading {reading.name = 'test'}
  aa:
  - {attribute: outcome, assertion_to: weight, aimelt: PATH, refpath: reading.amount -> quantity = mass}
  - {attribute: outcome, assertion_to: pieces, aimelt: PATH, refpath: reading.amount -> quantity = tally}
  - {attribute: part, assertion_to: Part, aimelt: PATH, refpath: reading.about -> item}
