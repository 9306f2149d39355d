# V2: with no kind, the dimensions are those of the factor's unit, be it derived or named.
objects:
  Length_unit:
    metre: {name: metre, si_unit: true}
  Time_unit: {second: {name: second, si_unit: true}}
  Unit: {pascal: {name: pascal, si_unit: true}}
  Derived_unit:
    speed:
      name: metre per second
      si_unit: false
      elements:
      - Derived_unit_element: {base_unit: metre, exponent: 1.0}
      - Derived_unit_element: {base_unit: second, exponent: -1.0}
  Conversion_based_unit:
    knot:
      name: knot
      si_unit: false
      conversion_factor: {Value_with_unit: {unit: speed, value_component: {any_number_value: 0.514}}}
    bar:
      name: bar
      si_unit: false
      conversion_factor: {Value_with_unit: {unit: pascal, value_component: {any_number_value: 100000}}}
