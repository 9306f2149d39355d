ae:
- {entity: Bolt, aimelt: part, refpath: "part {part.name = 'x'}"}
- entity: Nut  # ~ error[ambiguous-entities] apart from Bolt
  aimelt: part
  refpath: "{part.name = 'x'}"
- entity: Label
  aimelt: maker
  refpath: maker {maker <- listing.items[i]}
  aa:
  - {attribute: text, aimelt: maker.name}
- entity: Red_label  # ~ error[ambiguous-entities] for `Label` also reads as `Red_label`
  aimelt: maker
- entity: Short_bolt  # ~ warning[write-only] reads back as that entity
  aimelt: /SUPERTYPE(Bolt)/
