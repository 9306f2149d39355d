# An optional reference, a chain of them and a cycle.
objects:
  Person:
    ada: {name: Ada}
    bo: {name: Bo, manager: ada}
    cy: {name: Cy, manager: bo}
    di: {name: Di, manager: ed}
    ed: {name: Ed, manager: di}
    flo: {name: Flo, manager: flo}
