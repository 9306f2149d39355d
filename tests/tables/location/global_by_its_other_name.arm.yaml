# L2: the name that the path of geographical_area asks for.
#! read-only
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Location:
    mast: {name: Mast, alternative_location_representations: [fix]}
  Global_location_representation:
    fix:
      geographical_area: North
      latitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 1.1}}}
      longitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 0.2}}}
