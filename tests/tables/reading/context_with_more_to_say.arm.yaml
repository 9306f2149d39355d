# The ARM has no context without a Representation, so the type that a position's has is counted.
#! read-only
#! mim2arm note unmapped-values: 1 representation_context.context_type
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Global_location_representation:
    fix:
      geographical_area: North Sea
      latitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 1.1}}}
      longitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 0.2}}}
