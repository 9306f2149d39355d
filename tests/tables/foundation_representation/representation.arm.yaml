# F3, F4: a representation with two items, and a relationship to another.
objects:
  Representation_context:
    context: {id: C-1, kind: notes}
  String_representation_item:
    colour: {name: colour, string_value: red}
    unnamed: {string_value: matt}
  Representation:
    paint: {id: R-1, name: paint, description: Top coat, context_of_items: context, items: [colour, unnamed]}
    primer: {name: primer, context_of_items: context, items: [colour]}
  Representation_relationship:
    covers: {relation_type: covers, description: Two layers, rep_1: paint, rep_2: primer}
