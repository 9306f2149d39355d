# `[i]` makes one instance for each value, also for a repeated one.
objects:
  Itinerary:
    plan: {names: [Oslo, Bergen, Oslo]}
