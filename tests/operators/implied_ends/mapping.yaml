# Paths that do not end on their value, and other idioms of the published tables.
ae:
- entity: Part
  aimelt: part
  aa:
  - {attribute: id, aimelt: part.id, refpath: "part {part.id -> wording wording = code}"}
  - {attribute: status, assertion_to: Status, aimelt: state.name, refpath: part.state -> state state.name}
  - {attribute: colour, refpath: "part <- item.of_part item {item.name = 'colour'} item => text_item"}
  - {attribute: mass, refpath: "part <- item.of_part item {item.name = 'mass'} item => number_item"}
  - attribute: finish
    refpath: "part <- item.of_part item {(item.name = 'raw') (item.name = 'hot dipped')} item => text_item"
  - attribute: maker
    assertion_to: Firm
    refpath: "part <- supply.supplied supply {supply.supplier -> firm} {supply.role = 'made'}"
  - {attribute: seller, assertion_to: Firm, refpath: "part <- supply.supplied supply {supply.role = 'sold'}"}
- {entity: Status, aimelt: state, aa: [{attribute: name, aimelt: state.name}]}
- {entity: Firm, aimelt: firm, aa: [{attribute: name, aimelt: firm.name}]}
- entity: Excerpt
  aimelt: excerpt
  aa:
  - {attribute: portion, refpath: "excerpt {excerpt.heading = excerpt.subject} excerpt.heading"}
  - {attribute: kind, aimelt: excerpt_kind.name}
- entity: Route
  aimelt: route
  aa: [{attribute: stops, assertion_to: Firm, refpath: "route [route.start ->] [route.goal ->] firm"}]
- {entity: Site, aimelt: site}
