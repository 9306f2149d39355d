# A select of values and objects, each on its own path, and a list of lists.
ae:
- entity: Person
  aimelt: worker
  aa:
  - {attribute: name, aimelt: worker.name}
- entity: Part
  aimelt: item
  aa:
  - {attribute: entries, assertion_to: comment, aimelt: note.text, refpath: item <- note.about note.text}
  - {attribute: entries, assertion_to: weight, aimelt: PATH, refpath: item <- reading.about reading.amount -> quantity = mass}
  - {attribute: entries, assertion_to: Person, aimelt: PATH, refpath: 'item <- mark.things[i] mark.things[i] -> worker'}
- entity: Grid
  aimelt: sheet
  aa:
  - {attribute: rows, aimelt: 'sheet.rows[i]'}
