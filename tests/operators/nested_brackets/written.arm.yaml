# Each branch of `[][]` gets the value, and a text takes the choice that it meets.
objects:
  Part:
    saw: {name: saw, serial: S-1, grade: second}
  Joint: {weld: {name: weld}}
  Chief: {ada: {name: Ada}}
  Person: {bo: {name: Bo, top: ada}}
