# Where ISO/TS 10303-1127 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: FI1
  clause: '5.1'
  fault: A document_file that is called neither 'digital' nor 'physical' is no object.
  fix: It is a Digital_file.
  changes:
  - entity: Digital_file
    alternative: unmarked
    add: true
    use: read
    aimelt: document_file
    refpath: |-
      document_file <= document
      !{document <- document_representation_type.represented_document
        document_representation_type.name = 'physical'}

- id: FI2
  clause: '5.1'
  fault: File_location_identification has the same mapping as its supertype.
  fix: It is the one whose item is a file.
  changes:
  - entity: File_location_identification
    only_if: |-
      {identification_assignment.assigned_id != ''}
      {applied_external_identification_assignment.items[i] -> document_file}
