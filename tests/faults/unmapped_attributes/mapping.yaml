ae:
- entity: Card  # ~ error[unmapped-attribute] Card.remark: the attribute has no mapping
  aimelt: part
  aa:
  - {attribute: title, aimelt: part.name}
- {entity: Label, aimelt: maker}  # ~ error[unmapped-attribute] Label.text
- {entity: Red_label, aimelt: maker, refpath: "maker {maker.name = 'red'}"}
- entity: Gauge
  aimelt: link
  aa:
  - {attribute: size, aimelt: NO MAPPING EXTENSION PROVIDED}
- {entity: Bolt, aimelt: bolt}
- {entity: Nut, aimelt: nut}
- entity: Box
  aimelt: listing
  aa:
  - attribute: content  # ~ warning[unmapped-value] no row takes a value of `Nut`
    assertion_to: Bolt
    refpath: listing.items[i] -> bolt
- entity: Order
  aimelt: standard_part
  aa:
  - attribute: maker  # ~ warning[unmapped-value] no loaded table maps `Maker`
    refpath: part.made_by
- entity: Pair  # ~ error[unmapped-entity] names no MIM element
