# Items, numbers and truth values behind paths, and defined types.
ae:
- entity: Part
  aimelt: tool
  aa:
  - {attribute: coatings, aimelt: note.text, refpath: "tool <- note.about note {note.name = 'coating'} note.text"}
  - {attribute: rank, aimelt: note.text, refpath: "tool <- note.about note {note.name = 'rank'} note.text"}
- entity: Page
  aimelt: sheet
  aa:
  - {attribute: codes, aimelt: 'sheet.words[i]'}
- entity: Meter
  aimelt: gauge
  aa:
  - {attribute: sealed, aimelt: PATH, refpath: 'gauge {gauge.finish = .PLATED.}'}
