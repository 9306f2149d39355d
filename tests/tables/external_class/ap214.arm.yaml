# EC1, EC2: AP214 has the id in item_id, and a plain source.
#! read-only
objects:
  External_class_library:
    library: {id: eCl@ss}
  External_class:
    rotary: {id: C-17, name: Rotary pump, external_source: library}
