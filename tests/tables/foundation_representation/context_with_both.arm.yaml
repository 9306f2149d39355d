# Units and accuracies make a complex instance.
objects:
  Length_unit:
    metre: {name: metre, si_unit: true}
  Uncertainty_with_unit:
    gap: {name: gap, unit: metre, value_component: {length_measure: 0.001}}
  Numerical_representation_context:
    context: {id: C-1, kind: 3D, units: [metre], accuracies: [gap]}
  String_representation_item:
    colour: {name: colour, string_value: red}
  Representation:
    paint: {name: paint, context_of_items: context, items: [colour]}
