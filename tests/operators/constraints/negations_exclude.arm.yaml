# A note with another name forbids nothing. The others fit neither type.
#! read-only
objects:
  Free_part: {saw: {name: saw}}
