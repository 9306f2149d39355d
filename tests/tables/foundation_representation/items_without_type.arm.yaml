# F5: the items that map are kept. A representation with none goes, with its plain context and its
# relationships.
#! read-only
#! mim2arm note unmapped-instances: cartesian_point
objects:
  Representation_context:
    context: {id: C-1, kind: notes}
  String_representation_item:
    colour: {name: colour, string_value: red}
  Representation:
    paint: {name: paint, context_of_items: context, items: [colour]}
