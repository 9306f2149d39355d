objects:
  Series:
    rising: {readings: [{Reading: {amount: 3.0}}, {Reading: {amount: 1.0}}, {Reading: {amount: 2.0}}]}
  Range:
    safe: {low: {Reading: {amount: 4.0}}, high: 5.0}
