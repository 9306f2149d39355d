# Two places that disagree give no value. A repetition passes over what lies between.
#! read-only
objects:
  Part:
    saw: {name: saw, grade: first}
  Chief: {ada: {name: Ada}}
  Person:
    bo: {name: Bo, top: ada}
    cy: {name: Cy, top: ada}
