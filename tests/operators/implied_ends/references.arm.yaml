# The target stands in a constraint, or one reference further.
objects:
  Part:
    bolt: {id: B-1, finish: raw, maker: forge, seller: shop}
  Firm:
    forge: {name: Forge}
    shop: {name: Shop}
  Route:
    delivery: {stops: [shop, forge]}
