# They hold no values, and neither does an attribute that a subtype derives.
objects:
  Person: {ada: {name: Ada}}
  Crew: {day: {name: day, members: [ada]}}
  Night_crew: {night: {members: [ada]}}
