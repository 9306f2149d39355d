# Units only.
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Length_unit:
    metre: {name: metre, si_unit: true}
  Numerical_representation_context:
    context: {id: C-1, kind: 3D, units: [metre, radian]}
  String_representation_item:
    colour: {name: colour, string_value: red}
  Representation:
    paint: {name: paint, context_of_items: context, items: [colour]}
