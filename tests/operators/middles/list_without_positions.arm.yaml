# With no position in the MIM, a list is in the order of the file, repeats included.
objects:
  Part:
    saw: {name: saw, steps: [oil, wipe, oil, dry]}
