# Mandatory MIM attributes that no path sets.
ae:
- entity: Box
  aimelt: crate
  aa:
  - {attribute: name, aimelt: crate.name}
- entity: Weighing
  aimelt: reading
  aa:
  - {attribute: mass, aimelt: PATH, refpath: reading.amount -> quantity = mass}
