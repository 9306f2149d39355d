# Into the select's extension, and out of it.
objects:
  Person: {ada: {name: Ada}}
  Crew: {day: {name: Day}}
  Part: {saw: {name: saw, grade: first}}
  Flag:
    flag: {things: [ada, saw, day]}
