objects:
  Meter:
    meter: {}
