# The required note is made for each part, and the forbidden one is not.
objects:
  Free_part: {saw: {name: saw}}
  Lent_part:
    file: {name: file}
    rasp: {name: rasp}
