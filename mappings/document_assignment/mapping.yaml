# ISO/TS 10303-1122, Document assignment.
# A Document, its version or its definition is assigned through a `document` that is equivalent to it.
ae:
- entity: Document_assignment
  aimelt: applied_document_reference
  aa:
  - attribute: assigned_document
    assertion_to: Document
    aimelt: PATH
    refpath: |-
      document_reference.assigned_document -> document
      {document.kind -> document_type.product_data_type = 'configuration controlled document'}
      document <- document_product_association.relating_document
      {document_product_association => document_product_equivalence}
      {document_product_association.name = 'equivalence'}
      document_product_association.related_product -> product
  - attribute: assigned_document
    assertion_to: Document_version
    aimelt: PATH
    refpath: |-
      document_reference.assigned_document -> document
      {document.kind -> document_type.product_data_type = 'configuration controlled document version'}
      document <- document_product_association.relating_document
      {document_product_association => document_product_equivalence}
      {document_product_association.name = 'equivalence'}
      document_product_association.related_product -> product_definition_formation
  - attribute: assigned_document
    assertion_to: Document_definition
    aimelt: PATH
    refpath: |-
      document_reference.assigned_document -> document
      {document.kind -> document_type.product_data_type = 'configuration controlled document definition'}
      document <- document_product_association.relating_document
      {document_product_association => document_product_equivalence}
      {document_product_association.name = 'equivalence'}
      document_product_association.related_product -> product_definition
  - attribute: assigned_document
    assertion_to: File
    aimelt: PATH
    refpath: document_reference.assigned_document -> document => document_file
  - attribute: assigned_document  # erratum DA2
    assertion_to: Referenced_document
    aimelt: PATH
    refpath: document_reference.assigned_document -> document
  - attribute: is_assigned_to
    assertion_to: documented_element_select
    aimelt: PATH
    refpath: applied_document_reference.items[i]
  - {attribute: role, aimelt: object_role.name, refpath: document_reference.role -> object_role.name}
  - attribute: also_assigned_to  # erratum DA3
    assertion_to: documented_element_select
    aimelt: PATH
    refpath: applied_document_reference.items[i]

- entity: Partial_document_assignment
  aimelt: applied_document_usage_constraint_assignment
  aa:
  - attribute: assigned_document
    assertion_to: Document
    aimelt: PATH
    refpath: |-
      document_usage_constraint_assignment.assigned_document_usage ->
      document_usage_constraint.source -> document
      {document.kind -> document_type.product_data_type = 'configuration controlled document'}
      document <- document_product_association.relating_document
      {document_product_association => document_product_equivalence}
      {document_product_association.name = 'equivalence'}
      document_product_association.related_product -> product
  - attribute: assigned_document
    assertion_to: Document_version
    aimelt: PATH
    refpath: |-
      document_usage_constraint_assignment.assigned_document_usage ->
      document_usage_constraint.source -> document
      {document.kind -> document_type.product_data_type = 'configuration controlled document version'}
      document <- document_product_association.relating_document
      {document_product_association => document_product_equivalence}
      {document_product_association.name = 'equivalence'}
      document_product_association.related_product -> product_definition_formation
  - attribute: assigned_document
    assertion_to: Document_definition
    aimelt: PATH
    refpath: |-
      document_usage_constraint_assignment.assigned_document_usage ->
      document_usage_constraint.source -> document
      {document.kind -> document_type.product_data_type = 'configuration controlled document definition'}
      document <- document_product_association.relating_document
      {document_product_association => document_product_equivalence}
      {document_product_association.name = 'equivalence'}
      document_product_association.related_product -> product_definition
  - attribute: assigned_document
    assertion_to: File
    aimelt: PATH
    refpath: |-
      document_usage_constraint_assignment.assigned_document_usage ->
      document_usage_constraint.source -> document => document_file
  - attribute: assigned_document  # erratum DA2
    assertion_to: Referenced_document
    aimelt: PATH
    refpath: |-
      document_usage_constraint_assignment.assigned_document_usage ->
      document_usage_constraint.source -> document
  - attribute: is_assigned_to
    assertion_to: documented_element_select
    aimelt: PATH
    refpath: applied_document_usage_constraint_assignment.items[i]
  - attribute: role
    aimelt: document_usage_role.name
    refpath: document_usage_constraint_assignment.role -> document_usage_role.name
  - attribute: also_assigned_to  # erratum DA3
    assertion_to: documented_element_select
    aimelt: PATH
    refpath: applied_document_usage_constraint_assignment.items[i]
  - attribute: document_portion
    aimelt: PATH
    refpath: |-
      document_usage_constraint_assignment.assigned_document_usage -> document_usage_constraint
      [document_usage_constraint.subject_element]
      [document_usage_constraint.subject_element_value]

- entity: Referenced_document  # erratum DA2
  aimelt: document
  refpath: |-
    document
    !{document => document_file}
    !{document <- document_product_association.relating_document
      (document_product_association.related_product -> product)
      (document_product_association.related_product -> product_definition_formation
       product_definition_formation.of_product -> product)
      (document_product_association.related_product -> product_definition
       product_definition.formation -> product_definition_formation.of_product -> product)
      product <- product_related_product_category.products[i] product_category.name = 'document'}
  aa:
  - {attribute: id, aimelt: document.id}
  - {attribute: name, aimelt: document.name}
  - {attribute: description, aimelt: document.description}
  - attribute: kind
    aimelt: document_type.product_data_type
    refpath: document.kind -> document_type.product_data_type
  - attribute: described_views
    assertion_to: Product_view_definition
    aimelt: PATH
    refpath: |-
      document <- product_definition_with_associated_documents.documentation_ids[i]
      product_definition_with_associated_documents <= product_definition
