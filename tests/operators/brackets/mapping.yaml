# `[p][q]` is all of them, `(p)(q)` one of them, and `|a|` a supertype alone.
ae:
- entity: Spare
  aimelt: '[tool] [stock]'
  refpath: '[tool <= item] [stock <= item]'
  aa:
  - {attribute: name, aimelt: item.name}
  - {attribute: shelf, aimelt: stock.shelf}
- entity: Meter
  aimelt: gauge
  refpath: |-
    gauge
    {[gauge.level = 1] [gauge.sealed = .FALSE.]}
    {(gauge.finish = .PAINTED.) (gauge.finish = .PLATED.)}
  aa:
  - {attribute: name, aimelt: gauge.name}
- entity: Party
  aimelt: (worker) (team)
  aa:
  - {attribute: name, aimelt: (worker.name) (team.name)}
- entity: Part
  aimelt: '|item|'
  aa:
  - {attribute: name, aimelt: item.name}
  - attribute: twin
    assertion_to: Part
    aimelt: PATH
    refpath: |-
      [item <- link.source link {link.name = 'left'} link.target -> item]
      [item <- link.source link {link.name = 'right'} link.target -> item]
  - attribute: label
    aimelt: PATH
    refpath: |-
      (item.kind)
      (item <- note.about note.text)
