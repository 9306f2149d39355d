# Every file names its protocol, in a context that has an element. None of that is an object.
#! required
objects:
  Organization:
    yard: {name: Yard}
