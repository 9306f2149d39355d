# A latitude in metres and an uncertainty of zero break rules of the MIM, and are written.
#! arm2mim warning where-rule: plane_angle_measure_with_unit
#! arm2mim warning where-rule: uncertainty_measure_with_unit
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Length_unit:
    metre: {name: metre, si_unit: true}
  Global_location_representation:
    fix:
      latitude: {Value_with_unit: {unit: metre, value_component: {length_measure: 1.1}}}
      longitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 0.2}}}
  Uncertainty_with_unit:
    exact: {name: exact, unit: metre, value_component: {length_measure: 0.0}}
