# Each tag of the ARM has its own in the MIM.
objects:
  Part: {nails: {name: nails}}
  Test:
    weighed: {outcome: {weight: 2.5}, part: nails}
    counted: {outcome: {pieces: 7}, part: nails}
