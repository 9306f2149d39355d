# Each member of a nested select, and the way out of it.
objects:
  Part: {saw: {name: saw}}
  Person: {ada: {name: Ada, nickname: Ace}}
  Crew: {day: {name: Day}}
  Comment:
    on_part: {text: blunt, about: saw}
    on_person: {text: careful, about: ada}
    on_crew: {text: short of two, about: day}
