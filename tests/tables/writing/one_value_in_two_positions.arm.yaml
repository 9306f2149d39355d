# The latitude of one position is the longitude of another.
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Value_with_unit:
    a: {unit: radian, value_component: {plane_angle_measure: 1.1}}
    b: {unit: radian, value_component: {plane_angle_measure: 0.2}}
  Global_location_representation:
    fix: {latitude: a, longitude: b}
    mirror: {latitude: b, longitude: a}
