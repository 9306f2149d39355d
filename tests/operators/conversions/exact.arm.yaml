# A value crosses to another kind where nothing is lost.
objects:
  Meter:
    meter: {level: 3.0, size: 4, finish: painted, sealed: true, tested: false}
