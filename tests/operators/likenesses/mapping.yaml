# What a table maps alike, what only a template tells apart, and fills that look like objects.
ae:
- {entity: Source, aimelt: tag, aa: [{attribute: issuer, aimelt: tag.issuer}]}
- {entity: Label, aimelt: tag, aa: [{attribute: code, aimelt: tag.code}]}
- {entity: Link, aimelt: link, aa: [{attribute: kind, aimelt: link.name}]}
- {entity: Weld, aimelt: weld, aa: [{attribute: name, aimelt: link.name}]}
- {entity: Night_roster, aimelt: roster, refpath: "roster {roster.team -> /MAPPING_OF(Night_shift)/}"}
- entity: Night_shift
  aimelt: group
  refpath: "group {group.kind = 'night'}"
  aa: [{attribute: name, aimelt: group.name}]
- entity: Order
  aimelt: order
  aa:
  - {attribute: market, assertion_to: Market, refpath: order.ordered_in -> market}
  - {attribute: requests, assertion_to: Request, refpath: "order.requests[i] -> request"}
- {entity: Market, aimelt: market, aa: [{attribute: name, aimelt: market.name}]}
- {entity: Request, aimelt: request, aa: [{attribute: id, aimelt: request.id}]}
