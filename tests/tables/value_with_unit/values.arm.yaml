# A length, an angle, a text, a duration and an uncertainty.
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Length_unit:
    metre: {name: metre, si_unit: true}
  Time_unit: {second: {name: second, si_unit: true}}
  Value_with_unit:
    length: {unit: metre, value_component: {length_measure: 2.5}}
    angle: {unit: radian, value_component: {plane_angle_measure: 0.5}}
    text: {unit: metre, value_component: {any_string_value: about two}}
  Duration:
    wait: {unit: second, value_component: {any_number_value: 90}}
  Uncertainty_with_unit:
    gap: {unit: metre, value_component: {length_measure: 0.001}, name: closure, description: Largest gap}
