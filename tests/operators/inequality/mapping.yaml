# `!=` with a string, a number and an enumeration item.
ae:
- entity: Meter
  aimelt: gauge
  refpath: gauge {gauge.name != 'spare'} {gauge.level != 0} {gauge.finish != .RAW.}
  aa:
  - {attribute: name, aimelt: gauge.name}
  - {attribute: level, aimelt: gauge.level}
  - {attribute: finish, aimelt: gauge.finish}
- entity: Part
  aimelt: item
  refpath: item {item.kind != 'scrap'}
  aa:
  - {attribute: name, aimelt: item.name}
