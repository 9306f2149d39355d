# A truth value in a string.
objects:
  Switch:
    closed: {closed: true}
    open: {closed: false}
