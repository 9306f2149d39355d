# `!=` on mandatory attributes that no path sets.
ae:
- entity: Box
  aimelt: crate
  refpath: crate {crate.finish != .RAW.} {crate.pieces != 0}
  aa:
  - {attribute: name, aimelt: crate.name}
