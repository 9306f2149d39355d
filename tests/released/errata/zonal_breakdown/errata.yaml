# Corrections to ISO/TS 10303-1217. docs/mapping-format.md has the keys.
version: 1
errata:
- id: Z1
  clause: 5.1.1.3
  fault: The MIM element is product_definition_relationship.description; the path ends on group.description.
  fix: Follow the path.
  changes:
  - {entity: In_zone, attribute: description, aimelt: group.description}

- id: Z2
  clause: 5.1.1.5, 5.1.1.6
  fault: The zone also matches the path of located_item, and a zone inside a zone matches both.
  fix: >-
    Write two assignments with the roles 'zone' and 'located item'. Read roles where present; else
    the zone definition is the zone and the other is the item; else warn.
  changes:
  - entity: In_zone
    attribute: located_item
    assertion_to: Product_view_definition
    distinct_from: zone
    refpath: |-
      in_zone <= group <- group_assignment.assigned_group
      {group_assignment.role -> object_role.name = 'located item'}
      group_assignment => applied_group_assignment
      applied_group_assignment.items[i] -> groupable_item *> in_zone_groupable_item
      in_zone_groupable_item = product_definition
  - entity: In_zone
    attribute: zone
    refpath: |-
      in_zone <= group <- group_assignment.assigned_group
      {group_assignment.role -> object_role.name = 'zone'}
      group_assignment => applied_group_assignment
      applied_group_assignment.items[i] -> groupable_item *> in_zone_groupable_item
      in_zone_groupable_item = product_definition
      {product_definition.frame_of_reference -> product_definition_context <= application_context_element
       application_context_element.name = 'zone definition'}
  - entity: In_zone
    attribute: located_item
    assertion_to: Product_view_definition
    alternative: no-role
    add: true
    use: read
    fallback: true
    aimelt: PATH
    refpath: |-
      in_zone <= group <- group_assignment.assigned_group
      !{group_assignment.role -> object_role.name = 'zone'}
      group_assignment => applied_group_assignment
      applied_group_assignment.items[i] -> groupable_item *> in_zone_groupable_item
      in_zone_groupable_item = product_definition
  - entity: In_zone
    attribute: zone
    assertion_to: Zone_element_definition
    alternative: no-role
    add: true
    use: read
    fallback: true
    aimelt: PATH
    refpath: |-
      in_zone <= group <- group_assignment.assigned_group
      !{group_assignment.role -> object_role.name = 'located item'}
      group_assignment => applied_group_assignment
      applied_group_assignment.items[i] -> groupable_item *> in_zone_groupable_item
      in_zone_groupable_item = product_definition
      {product_definition.frame_of_reference -> product_definition_context <= application_context_element
       application_context_element.name = 'zone definition'}

- id: Z3
  clause: 5.1.1.4
  fault: The path is only `in_zone`.
  fix: It is a placeholder for extensions of the select, and matches nothing.
  changes:
  - {entity: In_zone, attribute: located_item, assertion_to: in_zone_item, use: never}

- id: Z4
  clause: 5.1.4
  fault: One object is two instances, and nothing says how they join.
  fix: By product_definition.formation, the one attribute between them. That definition is no view of its own.
  changes:
  - {entity: Zone_breakdown_version}

- id: Z5
  clause: 5.1.3, 5.1.7
  fault: The source is given as part 1214.
  fix: It is part 1217.
  changes:
  - {entity: Zone_breakdown_context}
  - {entity: Zone_element_usage}
