# Items and a number, in strings.
objects:
  Part:
    good: {coatings: [raw, painted], rank: 12}
