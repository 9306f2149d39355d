# Each member takes the row of its type.
objects:
  Person: {ada: {name: Ada}}
  Part:
    saw: {entries: [{comment: blunt}, {weight: 1.5}, ada]}
