# An inverse attribute is its forward one, followed backwards.
objects:
  Crew:
    day: {name: Day}
    night: {name: Night}
  Person:
    ada: {name: Ada, badge: B-1, crews: [day, night]}
    bo: {name: Bo, badge: B-2, crews: [day]}
  Part:
    saw: {name: saw, next: [file]}
    file: {name: file, next: []}
