# ISO/TS 10303-1123, Document definition.
ae:
- entity: Document_definition
  aimelt: product_definition
  refpath: |-
    product_definition
    {product_definition.frame_of_reference -> product_definition_context
     (application_context_element.name = 'digital document definition')
     (application_context_element.name = 'physical document definition')}
  aa:
  - attribute: associated_document_version
    assertion_to: Document_version
    aimelt: PATH
    refpath: product_definition.formation -> product_definition_formation

- entity: Digital_document_definition
  aimelt: product_definition
  refpath: |-
    product_definition
    {product_definition.frame_of_reference -> product_definition_context
     application_context_element.name = 'digital document definition'}
  aa:
  - attribute: files
    assertion_to: Digital_file
    aimelt: PATH
    refpath: |-
      product_definition => product_definition_with_associated_documents
      product_definition_with_associated_documents.documentation_ids[i] -> document => document_file

- entity: Physical_document_definition
  aimelt: product_definition
  refpath: |-
    product_definition
    {product_definition.frame_of_reference -> product_definition_context
     application_context_element.name = 'physical document definition'}
  aa:
  - attribute: components
    assertion_to: Hardcopy
    aimelt: PATH
    refpath: |-
      product_definition => product_definition_with_associated_documents
      product_definition_with_associated_documents.documentation_ids[i] -> document => document_file

- entity: Document_location_identification
  aimelt: applied_external_identification_assignment
