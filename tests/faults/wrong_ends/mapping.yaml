ae:
- {entity: Maker, aimelt: maker}
- entity: Order
  aimelt: link
  aa:
  - attribute: maker
    assertion_to: Maker
    alt_map:
    - id: a
      refpath: link.whole -> part  # ~ stop[wrong-end] `Maker` is mapped to `maker`
    - id: b
      refpath: link.piece -> part {part.made_by -> maker}  # ~ error[wrong-end] out of the braces
    - id: c
      refpath: link.piece -> part part.made_by -> maker maker.name  # ~ note[implied-end] ending at `maker`
  - attribute: maker
    assertion_to: Bolt  # ~ stop[wrong-assertion] never a `Bolt`
    refpath: link.whole
- entity: Card
  aimelt: part
  aa:
  - attribute: title
    aimelt: part.note  # ~ error[wrong-end] did you mean `part.name`?
    refpath: part.name
  - attribute: remark
    refpath: part <- listing.items[i] listing.items[i]  # ~ stop[wrong-end] needs a value
