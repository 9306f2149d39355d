# The two paths need different names in one value, so each gets a copy.
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Value_with_unit:
    angle: {unit: radian, value_component: {plane_angle_measure: 0.5}}
  Global_location_representation:
    fix: {latitude: angle, longitude: angle}
