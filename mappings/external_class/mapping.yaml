# ISO/TS 10303-1275, External class.
ae:
- entity: External_class
  aimelt: externally_defined_class
  aa:
  - {attribute: id, aimelt: group.id}
  - attribute: external_source
    assertion_to: External_class_library
    aimelt: PATH
    refpath: externally_defined_item.source -> external_source

- entity: External_class_library
  aimelt: external_class_library
  aa:
  - attribute: id
    aimelt: external_source.source_id
    refpath: external_source.source_id -> source_item = identifier
  - {attribute: description, aimelt: external_source.description}

# The rest is errata EC3 and EC4.
- entity: Class_as_group
  aimelt: group
  refpath: '|group|'
  aa:
  - {attribute: id, aimelt: group.id}

- entity: Classification_assignment
  original_module: classification_assignment
  aa:
  - attribute: assigned_class
    assertion_to: Class_as_group
    aimelt: PATH
    refpath: classification_assignment.assigned_class -> group
  - attribute: role
    alt_map:
    - {id: name, aimelt: classification_role.name, refpath: classification_assignment.role -> classification_role.name}
