# L2: each area is one context.
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Global_location_representation:
    north:
      geographical_area: North Sea
      latitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 1.1}}}
      longitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 0.2}}}
    baltic:
      geographical_area: Baltic
      latitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 1.0}}}
      longitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 0.3}}}
    north_again:
      geographical_area: North Sea
      latitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 0.9}}}
      longitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 0.1}}}
