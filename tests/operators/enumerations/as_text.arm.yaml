# Each value takes the alternative whose comparison it meets.
objects:
  Part:
    good: {coatings: [raw, painted], rank: 12, approved: true}
    bad: {coatings: [], approved: false}
