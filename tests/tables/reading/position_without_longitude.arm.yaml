# A position that lacks a mandatory item is no object, and its loss is said.
#! read-only
#! mim2arm warning incomplete-object: longitude
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Value_with_unit:
    latitude: {unit: radian, value_component: {plane_angle_measure: 1.0}}
