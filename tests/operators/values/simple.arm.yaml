# Zero and false are values, and absence stays absence.
objects:
  Meter:
    full: {level: 9007199254740993, size: -1.5e-7, finish: painted, sealed: true, tested: unknown}
    zero: {level: 0, size: 0.0, finish: raw, sealed: false, tested: false}
    empty: {}
