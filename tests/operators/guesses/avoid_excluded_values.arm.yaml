# A guess must not break the entity's own mapping.
#! arm2mim warning guessed-value: crate.finish
#! arm2mim warning guessed-value: crate.pieces
objects:
  Box:
    box: {name: box}
