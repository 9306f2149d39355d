# The entity mapping excludes this name, so the object cannot come back.
#! arm2mim warning no-place: odd
objects:
  Joint:
    odd: {name: spare, first_name: plate, first_kind: steel, second_name: rod}
