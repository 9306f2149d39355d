# True is where the comparison holds.
objects:
  Meter:
    sealed: {sealed: true}
    open: {sealed: false}
