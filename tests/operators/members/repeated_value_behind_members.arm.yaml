# A list has its repeat. The two equal instances that the path makes are one.
objects:
  Itinerary:
    plan: {names: [Oslo, Bergen, Oslo]}
