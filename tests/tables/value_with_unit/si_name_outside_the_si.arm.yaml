# V6: the flag decides, and not the name.
objects:
  Context_dependent_unit+Length_unit:
    local: {name: metre, si_unit: false}
