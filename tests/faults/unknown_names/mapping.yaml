ae:
- {entity: Blot, aimelt: bolt}  # ~ stop[unknown-name] did you mean `Bolt`?
- {entity: Nut, aimelt: nutt}  # ~ stop[unknown-name] did you mean `nut`?
- {entity: Maker, aimelt: length}  # ~ stop[bad-element] is a type
- entity: Card
  aimelt: part
  aa:
  - {attribute: tilte, aimelt: part.name}  # ~ stop[unknown-name] did you mean `title`?
  - {attribute: remark, aimelt: part.nots}  # ~ stop[unknown-name] did you mean `note`?
- entity: Order
  aimelt: link
  aa:
  - attribute: maker
    assertion_to: Makr  # ~ stop[unknown-name] did you mean `Maker`?
    refpath: link.whole -> part.made_by
- entity: Label
  aimelt: listing
  aa:
  - attribute: text
    aimelt: listng.name  # ~ error[unknown-name] the path ends at `listing.name`
    refpath: listing.name
