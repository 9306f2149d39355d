# Into a set and out of it again.
objects:
  Part:
    saw: {name: saw, keeper_name: Day, steps: []}
    file: {name: file, keeper_name: Night, steps: []}
