# Where ISO/TS 10303-1122 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: DA1
  clause: '5.1'
  fault: AP203 has cc_design_specification_reference, which has no role. Other files omit the role too.
  fix: It is the same object, and is written in an AP203 file. A missing role is ''.
  changes:
  - entity: Document_assignment
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: cc_design_specification_reference
  - entity: Document_assignment
    attribute: is_assigned_to
    assertion_to: documented_element_select
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: PATH
    refpath: cc_design_specification_reference.items[i]
  - entity: Document_assignment
    attribute: also_assigned_to
    assertion_to: documented_element_select
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: PATH
    refpath: cc_design_specification_reference.items[i]
  - {entity: Document_assignment, attribute: role, empty_when_absent: true, schemas: ['!CONFIG_CONTROL_DESIGN']}
  - {entity: Document_assignment, attribute: assigned_document, assertion_to: Document, schemas: ['!CONFIG_CONTROL_DESIGN']}
  - {entity: Document_assignment, attribute: assigned_document, assertion_to: Document_version, schemas: ['!CONFIG_CONTROL_DESIGN']}
  - {entity: Document_assignment, attribute: assigned_document, assertion_to: Document_definition, schemas: ['!CONFIG_CONTROL_DESIGN']}
  - {entity: Partial_document_assignment, schemas: ['!CONFIG_CONTROL_DESIGN']}

- id: DA2
  clause: '5.1'
  fault: Files cite a plain document, which is neither a file nor the equivalent of a Document.
  fix: It is a Referenced_document, an entity that the standard lacks.
  changes:
  - {entity: Referenced_document}

- id: DA3
  clause: '5.1'
  fault: An assignment has one item in the ARM, and any number in the MIM.
  fix: The first is is_assigned_to. The others are also_assigned_to, which the standard lacks.
  changes:
  - {entity: Document_assignment, attribute: also_assigned_to, distinct_from: is_assigned_to}
  - {entity: Partial_document_assignment, attribute: also_assigned_to, distinct_from: is_assigned_to}

- id: DA4
  clause: '5.1'
  fault: A portion is read only if subject_element and subject_element_value are equal.
  fix: Where they differ, it is the subject_element.
  changes:
  - entity: Partial_document_assignment
    attribute: document_portion
    alternative: element
    add: true
    use: read
    aimelt: document_usage_constraint.subject_element
    refpath: |-
      document_usage_constraint_assignment.assigned_document_usage ->
      document_usage_constraint.subject_element

- id: DA5
  clause: '5.1'
  fault: An equivalence counts only with its name and its document's kind, which files leave blank.
  fix: On reading, neither is tested.
  changes:
  - entity: Document_assignment
    attribute: assigned_document
    assertion_to: assigned_document_select
    alternative: unnamed
    add: true
    use: read
    fallback: true
    aimelt: PATH
    refpath: |-
      document_reference.assigned_document -> document <-
      document_product_association.relating_document
      document_product_association.related_product
