# E1: a concept with a market, and one without.
objects:
  Market:
    farms: {name: Farms, market_segment_type: light duty}
  Product_concept:
    barrow: {id: B, name: Barrow, description: One wheel, target_market: farms}
    trolley: {id: T, name: Trolley}
