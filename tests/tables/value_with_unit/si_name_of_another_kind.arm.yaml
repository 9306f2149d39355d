# V1: a second is no length, and the SI has no ratio unit.
#! arm2mim error bad-value: second
#! arm2mim error bad-value: radian
objects:
  Length_unit:
    length: {name: second, si_unit: true}
  Ratio_unit:
    ratio: {name: radian, si_unit: true}
