# The second is read, and what follows the brackets holds for both.
#! read-only
objects:
  Ends_with_operator: {saw: {name: saw}}
