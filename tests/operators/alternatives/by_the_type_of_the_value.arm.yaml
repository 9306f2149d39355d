# Each value takes the first alternative that ends on its type.
objects:
  Person: {ada: {name: Ada}}
  Crew: {day: {name: Day}}
  Asset: {saw: {name: saw, owners: [day, ada]}}
