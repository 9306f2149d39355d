# ISO/TS 10303-1127, File identification.
ae:
- entity: File
  aimelt: document_file
  aa:
  - {attribute: id, aimelt: document.id}
  - attribute: version
    aimelt: identification_assignment.assigned_id
    refpath: |-
      document_file <- applied_identification_assignment.items[i]
      {identification_assignment.role -> identification_role.name = 'version'}
      identification_assignment.assigned_id
  - attribute: contained_data_type
    aimelt: document_type.product_data_type
    refpath: document.kind -> document_type.product_data_type

- entity: Digital_file
  aimelt: document_file
  refpath: |-
    document_file <= document
    {document <- document_representation_type.represented_document
     document_representation_type.name = 'digital'}

- entity: Hardcopy
  aimelt: document_file
  refpath: |-
    document_file <= document
    {document <- document_representation_type.represented_document
     document_representation_type.name = 'physical'}

- entity: File_location_identification
  aimelt: applied_external_identification_assignment
