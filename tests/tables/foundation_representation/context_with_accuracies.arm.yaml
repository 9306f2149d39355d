# F1: only an accuracy whose unit is a length is also a length_measure_with_unit.
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Length_unit:
    metre: {name: metre, si_unit: true}
  Uncertainty_with_unit:
    gap: {name: gap, unit: metre, value_component: {length_measure: 0.001}}
    tilt: {name: tilt, unit: radian, value_component: {plane_angle_measure: 0.01}}
  Numerical_representation_context:
    context: {id: C-1, kind: 3D, accuracies: [gap, tilt]}
  String_representation_item:
    colour: {name: colour, string_value: red}
  Representation:
    paint: {name: paint, context_of_items: context, items: [colour]}
