# V5: an element's unit must be a named one.
#! arm2mim error missing-in-mim: V5
objects:
  Length_unit:
    metre: {name: metre, si_unit: true}
  Derived_unit:
    area: {name: area, si_unit: false, elements: [{Derived_unit_element: {base_unit: metre, exponent: 2.0}}]}
    moment: {name: moment, si_unit: false, elements: [{Derived_unit_element: {base_unit: area, exponent: 2.0}}]}
