# Values that differ from the excluded ones. An absent value differs too.
objects:
  Meter:
    meter: {name: main, level: 2, finish: painted}
  Part:
    saw: {name: saw}
