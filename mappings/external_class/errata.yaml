# Where ISO/TS 10303-1275 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: EC1
  clause: '5.1'
  fault: Nothing sets the mandatory item_id, which is where AP214 files keep the id.
  fix: The id is written there too, and read from there when the class has no id_attribute.
  changes:
  - entity: External_class
    attribute: id
    aimelt: PATH
    refpath: |-
      externally_defined_class
      [group.id]
      [externally_defined_item.item_id -> source_item = identifier]
  - {entity: External_class, attribute: id, alternative: attribute, add: true, use: read, aimelt: group.id}
  - entity: External_class
    attribute: id
    alternative: item
    add: true
    use: read
    aimelt: externally_defined_item.item_id
    refpath: externally_defined_item.item_id -> source_item = identifier

- id: EC2
  clause: '5.1'
  fault: AP214 has no external_class_library.
  fix: The source of any externally_defined_class is a library.
  changes:
  - entity: External_class_library
    alternative: ap214
    add: true
    schemas: [AUTOMOTIVE_DESIGN]
    aimelt: external_source
    only_if: external_source <- externally_defined_item.source externally_defined_item => externally_defined_class

- id: EC3
  clause: '5.1'
  fault: Files classify by a plain group, which is no Class.
  fix: Such a group is a Class_as_group, an entity that the standard lacks. A missing id is ''.
  changes:
  - {entity: Class_as_group, only_if: group <- classification_assignment.assigned_class, accept_loss: true}
  - {entity: Class_as_group, attribute: id, empty_when_absent: true}

- id: EC4
  clause: '5.1'
  fault: The role of a classification is its description, and files give only a name.
  fix: A role without a description is read from its name.
  changes:
  - {entity: Classification_assignment, attribute: role, alternative: name, use: read, fallback: true}
