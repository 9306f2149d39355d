# Two paths share the instance behind one reference.
objects:
  Joint:
    weld: {name: weld, first_name: plate, first_kind: steel, second_name: rod}
