# Every choice is read.
#! read-only
objects:
  Party: {day: {name: Day}}
  Part: {saw: {name: saw, label: sharp}}
  Meter: {meter: {name: main}}
