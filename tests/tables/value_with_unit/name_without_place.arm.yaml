# V4: a plain length unit outside the SI has nowhere to keep its name.
#! arm2mim warning no-place: Conversion_based_unit
objects:
  Length_unit:
    inch: {name: inch, si_unit: false}
