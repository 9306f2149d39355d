ae:
- {entity: Bolt, aimelt: bolt}
- entity: Card
  aimelt: maker
  aa:
  - {attribute: title, aimelt: maker.name}
  - {attribute: remark, aimelt: maker.name}  # ~ error[ambiguous-attributes] apart from Card.title
- entity: Pair
  aimelt: nut
  aa:
  - attribute: left  # ~ error[ambiguous-attributes] for `right` also reads as `left`
    refpath: part <- link.whole link.piece -> bolt
  - attribute: right
    refpath: part <- link.whole {link.name = 'right'} link.piece -> bolt
