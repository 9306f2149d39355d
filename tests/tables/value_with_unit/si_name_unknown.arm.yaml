# V1: the SI has no such unit.
#! arm2mim error bad-value: furlong
objects:
  Length_unit:
    furlong: {name: furlong, si_unit: true}
