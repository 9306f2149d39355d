# V2: a cycle of factors gives no dimensions.
objects:
  Conversion_based_unit:
    dozen:
      name: dozen
      si_unit: false
      conversion_factor: {Value_with_unit: {unit: pair, value_component: {any_number_value: 6}}}
    pair:
      name: pair
      si_unit: false
      conversion_factor: {Value_with_unit: {unit: dozen, value_component: {any_number_value: 0.125}}}
