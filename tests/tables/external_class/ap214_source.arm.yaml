# EC2: in an AP214 file the library is a plain source.
#! schema AUTOMOTIVE_DESIGN
objects:
  External_class_library:
    library: {id: eCl@ss}
  External_class:
    rotary: {id: C-17, name: Rotary pump, external_source: library}
