# A file's format, as CATIA states it.
objects:
  Digital_file:
    pdf: {id: pump.pdf}
  Assigned_property:
    format: {name: document property, described_element: pdf}
  Representation_context:
    parameters: {id: '', kind: document parameters}
  String_representation_item:
    name: {name: data format, string_value: PDF}
  Representation:
    value: {name: document format, context_of_items: parameters, items: [name]}
  Property_representation:
    link: {property: format, rep: value}
