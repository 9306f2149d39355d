# V5: no MIM instance is both.
#! arm2mim error unmapped-type: derived_unit
objects:
  Length_unit:
    metre: {name: metre, si_unit: true}
  Derived_unit+Length_unit:
    odd: {name: odd, si_unit: false, elements: [{Derived_unit_element: {base_unit: metre, exponent: 2.0}}]}
