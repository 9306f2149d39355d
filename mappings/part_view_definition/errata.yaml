# Corrections to ISO/TS 10303-1023. docs/mapping-format.md has the keys.
version: 1
errata:
- id: P3
  clause: '5.1'
  fault: >-
    The context must be named 'part definition'. AP203 files have '', 'design' or 'detailed design'.
  fix: >-
    Every view of a part's version is a part view, as the module's own rule demands. In AP203
    a new one gets a design_context.
  changes:
  - entity: Part_view_definition
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: product_definition
    refpath: '{product_definition.frame_of_reference -> product_definition_context => design_context}'
  - {entity: Part_view_definition, alternative: any context, add: true, use: read, aimelt: product_definition}

- id: P5
  clause: '5.1'
  fault: Part 1019 reads a further context only in the role 'additional context'.
  fix: It is also read in the role 'part definition type', with which AP210 and AP214 mark an assembly.
  changes:
  - {entity: Product_view_definition, attribute: additional_contexts, use: read}
