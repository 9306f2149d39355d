# `=` with a string, a number, an enumeration item and a truth value.
ae:
- entity: Meter
  aimelt: gauge
  aa:
  - {attribute: name, aimelt: gauge.name}
- {entity: Top_meter, aimelt: gauge, refpath: 'gauge {gauge.level = -3}'}
- {entity: Half_meter, aimelt: gauge, refpath: 'gauge {gauge.size = 0.5}'}
- {entity: Shiny_meter, aimelt: gauge, refpath: 'gauge {gauge.finish = .PLATED.}'}
- {entity: Sealed_meter, aimelt: gauge, refpath: 'gauge {gauge.sealed = .TRUE.}'}
- {entity: Doubtful_meter, aimelt: gauge, refpath: 'gauge {gauge.tested = .UNKNOWN.}'}
- entity: Owned
  aimelt: tool
  refpath: tool <= item {item.kind = 'Ada''s -- own'}
  aa:
  - {attribute: name, aimelt: item.name}
- entity: Single
  aimelt: stock
  refpath: stock <= item {item <- reading.about reading.amount -> quantity = tally tally = 1}
  aa:
  - {attribute: name, aimelt: item.name}
- {entity: Urgent, aimelt: sheet, refpath: "sheet {sheet.tags[i] = 'urgent'} {sheet.words[2] = 'now'} {sheet.words[1] = 'do'}"}
