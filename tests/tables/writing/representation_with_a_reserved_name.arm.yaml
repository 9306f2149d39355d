# Without a latitude it is no global position, and stays what it is.
#! mim2arm warning near-match: Global_location_representation.latitude
objects:
  Representation_context:
    context: {id: C-1, kind: notes}
  String_representation_item:
    colour: {name: latitude, string_value: north}
  Representation:
    odd: {name: global location representation, context_of_items: context, items: [colour]}
