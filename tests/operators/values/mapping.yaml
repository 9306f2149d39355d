# Every kind of value, mapped to a MIM attribute of the same kind.
ae:
- entity: Meter
  aimelt: gauge
  aa:
  - {attribute: level, aimelt: gauge.level}
  - {attribute: size, aimelt: gauge.size}
  - {attribute: finish, aimelt: gauge.finish}
  - {attribute: sealed, aimelt: gauge.sealed}
  - {attribute: tested, aimelt: gauge.tested}
- entity: Page
  aimelt: sheet
  aa:
  - {attribute: words, aimelt: sheet.words}
  - {attribute: tags, aimelt: sheet.tags}
  - {attribute: rows, aimelt: sheet.rows}
  - {attribute: entries, aimelt: sheet.amounts}
  - {attribute: ends, aimelt: sheet.ends}
  - {attribute: code, aimelt: sheet.code}
