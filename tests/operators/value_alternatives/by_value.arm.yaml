# Each value takes the alternative whose comparison it meets.
objects:
  Part:
    good: {approved: true, grade: high}
    bad: {approved: false, grade: low}
