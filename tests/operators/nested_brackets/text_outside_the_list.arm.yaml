# No choice admits this text.
#! arm2mim warning no-place: grade
objects:
  Part:
    saw: {name: saw, grade: third}
