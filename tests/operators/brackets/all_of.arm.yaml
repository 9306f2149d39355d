# Both types, both values and both links.
objects:
  Spare: {saw: {name: saw, shelf: A1}}
  Meter: {meter: {name: main}}
  Part:
    left: {name: left, twin: right}
    right: {name: right}
