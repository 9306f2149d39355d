objects:
  Length_unit:
    metre: {name: metre, si_unit: true}
  Derived_unit:
    area: {name: square metre, si_unit: false, elements: [{Derived_unit_element: {base_unit: metre, exponent: 2.0}}]}
  Conversion_based_unit+Length_unit:
    inch:
      name: inch
      si_unit: false
      conversion_factor: {Value_with_unit: {unit: metre, value_component: {length_measure: 0.0254}}}
