# A number is guessed, an item is given, and one blank instance serves both boxes.
#! arm2mim warning guessed-value: crate.pieces
objects:
  Box:
    small: {name: small}
    large: {name: large}
