# V2: a unit defined by another, which is defined by a third.
objects:
  Length_unit:
    metre: {name: metre, si_unit: true}
  Conversion_based_unit+Length_unit:
    inch:
      name: inch
      si_unit: false
      conversion_factor: {Value_with_unit: {unit: metre, value_component: {length_measure: 0.0254}}}
  Conversion_based_unit:
    foot:
      name: foot
      si_unit: false
      conversion_factor: {Value_with_unit: {unit: inch, value_component: {length_measure: 12.0}}}
