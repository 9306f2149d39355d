# A backtick, capitals, a continued line and comments.
objects:
  Typeset: {tour: {name: saw}}
