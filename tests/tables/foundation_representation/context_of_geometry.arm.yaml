# F1, F5: as a CAD system writes it. The accuracy is plain, and the context outlives its shape.
#! read-only
#! mim2arm note unmapped-users: Numerical_representation_context
#! mim2arm note unmapped-instances: shape_representation
objects:
  Length_unit:
    metre: {name: metre, si_unit: true}
  Uncertainty_with_unit:
    gap: {name: gap, unit: metre, value_component: {length_measure: 0.001}}
  Numerical_representation_context:
    context: {id: C-1, kind: 3D, units: [metre], accuracies: [gap]}
