# Two locations share a representation that has no optional attribute.
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Global_location_representation:
    fix:
      latitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 1.1}}}
      longitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 0.2}}}
  Location:
    wreck: {name: Wreck, alternative_location_representations: [fix]}
    buoy: {name: Buoy, alternative_location_representations: [fix]}
