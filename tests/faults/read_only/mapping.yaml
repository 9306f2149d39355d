ae:
- entity: Gauge
  aimelt: part
  aa:
  - attribute: size
    alt_map:
    - {id: a, refpath: "part.grid[1][2]"}  # ~ warning[read-only] inside an aggregate
    - id: b
      refpath: part.content -> content = part_list part_list[1] -> part.mass
    - {id: c, refpath: "{part.note != 'old'} part.mass"}  # ~ note[read-only] a denial
    - {id: d, refpath: "{part.name != ''} part.mass"}  # ~ warning[read-only] only denies ''
    - {id: e, refpath: "{part.finish} part.mass"}  # ~ warning[read-only] does not say which
    - {id: f, refpath: "(part <- link.whole link.piece -> part)* part.mass"}  # ~ warning[read-only] only once
    - {id: g, refpath: "!{!{part.note}} part.mass"}  # ~ warning[read-only] denies a denial
    - {id: accepted, refpath: "part.grid[2][2]"}
- entity: Label
  aimelt: standard_part
  aa:
  - {attribute: text, aimelt: part.name, refpath: part.name}  # ~ warning[read-only] is derived
- entity: Bolt
  aimelt: link
  refpath: link {link.whole -> /MAPPING_OF(Maker)/}  # ~ warning[untested-template] is not tested
