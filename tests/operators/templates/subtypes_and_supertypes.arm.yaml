# A reference to the abstract type reaches either entity. The narrower one tells an appraisal.
objects:
  Person: {ada: {name: Ada}}
  Equipment: {saw: {name: saw}}
  Remark: {on_saw: {text: blunt, about: saw}}
  Appraisal: {on_ada: {text: careful, about: ada}}
