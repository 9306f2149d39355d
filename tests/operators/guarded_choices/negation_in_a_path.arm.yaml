# The second note is any that the first is not.
objects:
  Person:
    ada: {name: Ada, slogan: Measure twice, free_text: Measure twice}
