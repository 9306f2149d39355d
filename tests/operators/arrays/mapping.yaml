# `[0]` and `[1]` in an ARRAY [0:1].
ae:
- entity: Span
  aimelt: sheet
  aa:
  - {attribute: high, aimelt: 'sheet.ends[1]'}
  - {attribute: low, aimelt: 'sheet.ends[0]'}
