# Where ISO/TS 10303-1340 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: NA1
  clause: '5.1'
  fault: The ARM demands a role, and the MIM does not.
  fix: A missing role is ''.
  changes:
  - {entity: Name_assignment, attribute: role, empty_when_absent: true}

- id: NA2
  clause: '5.1'
  fault: In AP214 an applied_name_assignment has a set of items.
  fix: It is the same object, and is written in an AP214 file. A second item is a warning.
  changes:
  - entity: Name_assignment
    alternative: ap214
    add: true
    schemas: [AUTOMOTIVE_DESIGN]
    aimelt: applied_name_assignment_edition_1
  - entity: Name_assignment
    attribute: items
    assertion_to: assigned_name_select
    alternative: ap214
    add: true
    schemas: [AUTOMOTIVE_DESIGN]
    aimelt: PATH
    refpath: applied_name_assignment_edition_1.items[i]
