ae:
# Nothing here is a fault.
- {entity: Bolt, aimelt: bolt}
- {entity: Short_bolt, aimelt: /SUPERTYPE(Bolt)/, refpath: "{part.name = 'short'}"}
- {entity: Nut, aimelt: nut}
- entity: Bolt_set
  aimelt: listing
  aa:
  - {attribute: member, refpath: "listing.items[i] -> bolt"}
- entity: Nut_set
  aimelt: listing
  aa:
  - {attribute: member, assertion_to: "*", refpath: "listing.items[i] -> /MAPPING_OF(Nut)/"}
- entity: Pair
  aimelt: standard_part
  aa:
  - {attribute: left, refpath: "part <- link.whole {link.name = 'left'} link.piece"}
  - {attribute: right, refpath: "part <- link.whole {link.name = 'right'} link.piece"}
- entity: Label
  aimelt: maker
  aa:
  - {attribute: text, aimelt: maker.name}
- entity: Red_label
  aimelt: maker
  refpath: maker {maker <- listing.items[i]}
  aa:
  - {attribute: text, aimelt: /SUPERTYPE(Label)/}
