# Writing the position would not make this context's type again, so the context is an object.
#! read-only
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Global_location_representation:
    fix:
      geographical_area: North Sea
      latitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 1.1}}}
      longitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 0.2}}}
  Representation_context:
    context: {id: North Sea, kind: WGS 84}
