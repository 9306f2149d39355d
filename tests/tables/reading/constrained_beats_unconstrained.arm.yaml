# With a string item this could also be a Representation. The item has no place in the winner.
#! read-only
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Global_location_representation:
    fix:
      latitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 1.1}}}
      longitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 0.2}}}
  String_representation_item:
    datum: {name: datum, string_value: WGS 84}
