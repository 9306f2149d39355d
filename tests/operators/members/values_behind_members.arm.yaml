# One instance for each value, in the order of a list.
objects:
  Itinerary:
    plan: {names: [Oslo, Bergen, Molde]}
  Crew:
    crew: {names: [Ada, Bo]}
