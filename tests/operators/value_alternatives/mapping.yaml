# One alternative for each value of an attribute.
ae:
- entity: Part
  aimelt: tool
  aa:
  - attribute: approved
    alt_map:
    - {id: '1', aimelt: note.text, refpath: "tool <- note.about note {note.name = 'approved'} {note.text = 'true'} note.text"}
    - {id: '2', aimelt: note.text, refpath: "tool <- note.about note {note.name = 'approved'} {note.text = 'false'} note.text"}
  - attribute: grade
    alt_map:
    - {id: '1', aimelt: item.kind, refpath: "tool <= item {item.kind = 'low'} item.kind"}
    - {id: '2', aimelt: item.kind, refpath: "tool <= item {item.kind = 'high'} item.kind"}
