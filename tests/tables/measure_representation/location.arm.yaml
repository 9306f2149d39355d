# M2: the coordinates of a location stay plain values.
#! read-only
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Value_with_unit:
    north: {unit: radian, value_component: {plane_angle_measure: 0.9}}
    east: {unit: radian, value_component: {plane_angle_measure: 0.2}}
  Global_location_representation:
    position: {latitude: north, longitude: east}
