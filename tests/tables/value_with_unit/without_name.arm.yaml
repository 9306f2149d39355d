# V4: a derived unit and a bare named unit need no name.
objects:
  Length_unit:
    metre: {name: metre, si_unit: true}
  Derived_unit:
    area: {name: '', si_unit: false, elements: [{Derived_unit_element: {base_unit: metre, exponent: 2.0}}]}
  Ratio_unit: {ratio: {name: '', si_unit: false}}
  Unit: {bare: {name: '', si_unit: false}}
