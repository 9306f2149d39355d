# ISO/TS 10303-1023, Part view definition. The corrections are in errata.yaml.
ae:
- entity: Part_view_definition
  aimelt: product_definition
  refpath: |-
    {product_definition.frame_of_reference -> product_definition_context
     product_definition_context.name = 'part definition'}
  aa:
  - attribute: defined_version
    assertion_to: Part_version
    refpath: product_definition.formation -> product_definition_formation

# The row of erratum P5.
- entity: Product_view_definition
  original_module: product_view_definition
  aa:
  - attribute: additional_contexts
    assertion_to: View_definition_context
    refpath: |-
      product_definition <- product_definition_context_association.definition
      {product_definition_context_association.role -> product_definition_context_role
       product_definition_context_role.name = 'part definition type'}
      product_definition_context_association.frame_of_reference -> product_definition_context
