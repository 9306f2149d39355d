# ISO/TS 10303-1019, Product view definition.
# From public transcriptions of the table, not from the printed standard.
ae:
- entity: Product_view_definition
  aimelt: product_definition
  source: ISO 10303-41
  aa:
  - {attribute: id, aimelt: product_definition.id}
  - {attribute: name, aimelt: product_definition.description}
  - {attribute: additional_characterization, aimelt: product_definition.name}
  - attribute: initial_context
    assertion_to: View_definition_context
    aimelt: PATH
    refpath: |-
      product_definition.frame_of_reference -> product_definition_context
  - attribute: additional_contexts
    assertion_to: View_definition_context
    aimelt: PATH
    refpath: |-
      product_definition <-
      product_definition_context_association.definition
      product_definition_context_association
      {product_definition_context_association.role ->
      product_definition_context_role
      product_definition_context_role.name = 'additional context'}
      product_definition_context_association.frame_of_reference ->
      product_definition_context
  - attribute: defined_version
    assertion_to: Product_version
    aimelt: PATH
    refpath: |-
      product_definition.formation -> product_definition_formation

- entity: View_definition_context
  aimelt: product_definition_context
  source: ISO 10303-41
  aa:
  - attribute: application_domain
    aimelt: application_context.application
    refpath: |-
      product_definition_context <=
      application_context_element
      application_context_element.frame_of_reference ->
      application_context
      application_context.application
  - {attribute: life_cycle_stage, aimelt: product_definition_context.life_cycle_stage}
  - attribute: description
    aimelt: application_context.description
    refpath: |-
      product_definition_context <=
      application_context_element
      application_context_element.frame_of_reference ->
      application_context
      application_context.description
