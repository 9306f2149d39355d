# V3: a number of degrees Celsius is a measure of its own.
objects:
  Thermodynamic_temperature_unit:
    degree: {name: degree_celsius, si_unit: true}
  Value_with_unit:
    warm: {unit: degree, value_component: {any_number_value: 21.5}}
