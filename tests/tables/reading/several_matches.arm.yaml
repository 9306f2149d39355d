# Of two ids the first is read.
#! read-only
#! mim2arm warning ambiguous-value: id
objects:
  Class:
    hazard: {id: C-2, name: Hazard}
