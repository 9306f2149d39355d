# The value is the one attribute that can hold it, and an item is spelled as the constraint spells it.
objects:
  Part:
    bolt: {id: B-1, status: sound, colour: grey, mass: 0.25, finish: hot_dipped}
  Status:
    sound: {name: sound}
