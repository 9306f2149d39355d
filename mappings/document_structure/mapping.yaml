# ISO/TS 10303-1124, Document structure.
ae:
- entity: Document_definition_relationship
  aimelt: product_definition_relationship
  aa:
  - {attribute: relation_type, aimelt: product_definition_relationship.name}
  - {attribute: description, aimelt: product_definition_relationship.description}
  - attribute: relating_document_definition
    assertion_to: Document_definition
    aimelt: PATH
    refpath: product_definition_relationship.relating_product_definition -> product_definition
  - attribute: related_document_definition
    assertion_to: Document_definition
    aimelt: PATH
    refpath: product_definition_relationship.related_product_definition -> product_definition

- entity: File_relationship
  aimelt: document_relationship
  aa:
  - {attribute: relation_type, aimelt: document_relationship.name}
  - {attribute: description, aimelt: document_relationship.description}
  - attribute: relating_document_file
    assertion_to: File
    aimelt: PATH
    refpath: document_relationship.relating_document -> document => document_file
  - attribute: related_document_file
    assertion_to: File
    aimelt: PATH
    refpath: document_relationship.related_document -> document => document_file
