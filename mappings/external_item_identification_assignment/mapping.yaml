# ISO/TS 10303-1128, External item identification assignment.
ae:
- entity: External_source_identification
  aimelt: applied_external_identification_assignment
  aa:
  - attribute: source_id
    aimelt: external_source.source_id
    refpath: |-
      external_identification_assignment.source -> external_source.source_id ->
      source_item = identifier
  - attribute: source_type
    aimelt: identification_role.name
    refpath: identification_assignment.role -> identification_role.name
  - attribute: item
    assertion_to: external_identification_item
    aimelt: PATH
    refpath: applied_external_identification_assignment.items[i]
  - attribute: description
    aimelt: identification_role.description
    refpath: identification_assignment.role -> identification_role.description

- entity: External_item_identification
  aimelt: applied_external_identification_assignment
  aa:
  - {attribute: external_id, aimelt: identification_assignment.assigned_id}
