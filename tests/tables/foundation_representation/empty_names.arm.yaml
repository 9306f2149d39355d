# F6: rules need these two optional attributes, so '' stays ''.
objects:
  Representation_context:
    context: {id: '', kind: ''}
  String_representation_item:
    colour: {string_value: ''}
  Representation:
    paint: {name: '', context_of_items: context, items: [colour]}
  Representation_relationship:
    itself: {relation_type: '', description: '', rep_1: paint, rep_2: paint}
