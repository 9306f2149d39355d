# EC1: the id is written twice.
objects:
  Product:
    pump: {id: P-1}
  External_class_library:
    library: {id: 'urn:plcs:rdl:std', description: Reference data}
  External_class:
    rotary: {id: C-17, name: Rotary pump, external_source: library}
  Classification_assignment:
    of_pump: {assigned_class: rotary, items: [pump]}
