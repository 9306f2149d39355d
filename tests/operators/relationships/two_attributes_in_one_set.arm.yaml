# The ARM types of the members tell the two attributes apart.
objects:
  Person: {ada: {name: Ada}}
  Crew: {day: {name: Day}}
  Part: {saw: {name: saw, labels: [], parts: []}}
  Duty:
    owns: {name: owner, part: saw, holder: ada}
    uses: {name: user, part: saw, holder: day}
