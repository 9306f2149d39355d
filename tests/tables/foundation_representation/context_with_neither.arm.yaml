# F2: nothing tells it from a plain context.
#! arm2mim warning lost-type
objects:
  Numerical_representation_context:
    context: {id: C-1, kind: 3D}
  String_representation_item:
    colour: {name: colour, string_value: red}
  Representation:
    paint: {name: paint, context_of_items: context, items: [colour]}
