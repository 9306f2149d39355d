# `*`: a relationship, once or more.
ae:
- entity: Leaf
  aimelt: stock
  aa:
  - {attribute: name, aimelt: item.name}
- entity: Assembly
  aimelt: tool
  aa:
  - {attribute: name, aimelt: item.name}
  - attribute: leaves
    assertion_to: Leaf
    aimelt: PATH
    refpath: |-
      tool <= item
      (item <- link.source
       link {link.name = 'holds'}
       link.target -> item)*
      item => stock
