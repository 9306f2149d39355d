# Where ISO/TS 10303-1014 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: DT1
  clause: '5.1'
  fault: AP203 has cc_design_date_and_time_assignment, and no applied one.
  fix: It is the same object, and is written in an AP203 file, which has no place for a date without a time.
  changes:
  - entity: Date_or_date_time_assignment
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: cc_design_date_and_time_assignment
  - entity: Date_or_date_time_assignment
    attribute: items
    assertion_to: date_or_date_time_item
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: PATH
    refpath: cc_design_date_and_time_assignment.items[i]
  - {entity: Date_or_date_time_assignment, alternative: date, schemas: ['!CONFIG_CONTROL_DESIGN']}
