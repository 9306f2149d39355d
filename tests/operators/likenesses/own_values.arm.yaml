# A label shows by its code, and the name of a weld is not its kind.
objects:
  Source:
    mill: {issuer: Mill}
  Label:
    batch: {issuer: Mill, code: B7}
  Link:
    bolted: {kind: bolted}
  Night_shift:
    owls: {name: Owls}
  Weld:
    seam: {name: Seam 1}
