# L1, L2: three items in one representation, whose context holds the area.
#! arm2mim note select-extension: L1
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Length_unit:
    metre: {name: metre, si_unit: true}
  Global_location_representation:
    fix:
      geographical_area: North Sea
      altitude: {Value_with_unit: {unit: metre, value_component: {length_measure: -30.5}}}
      latitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 1.1}}}
      longitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 0.2}}}
  Location:
    wreck: {name: Wreck, alternative_location_representations: [fix]}
