ae:
- entity: Bolt
  aimelt: bolt
  alt_map:
  - {id: a, refpath: bolt <= maker}  # ~ stop[false-subtype] did you mean `part`?
  - {id: b, refpath: bolt => part}  # ~ stop[false-subtype] did you mean `<=`?
  - {id: c, refpath: part.made_by -> link}  # ~ stop[false-reference] refers to `maker`, not to `link`
  - {id: d, refpath: bolt -> maker}  # ~ stop[false-reference] did you mean `made_by`
  - {id: e, refpath: bolt link.whole}  # ~ stop[broken-path] did you mean `<- link.whole`?
  - {id: f, refpath: part.finish = .PAINTD.}  # ~ stop[false-comparison] did you mean `painted`?
  - {id: g, refpath: part.name = maker.name}  # ~ stop[false-comparison] of one instance
- entity: Nut
  aimelt: listing
  refpath: listing.items[i] -> listed_item = link  # ~ stop[false-select] it lists `part`, `maker`
- {entity: Maker, aimelt: /SUPERTYPE(Bolt)/}  # ~ stop[false-subtype] no subtype of `Bolt`
