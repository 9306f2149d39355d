# Where ISO/TS 10303-1014 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: DT1
  fault: AP203 has cc_design_date_and_time_assignment, and no applied one.
  fix: It is the same object, and is written in an AP203 file.
  changes:
  - entity: Date_or_date_time_assignment
    alternative: ap203
    add: true
    use: read  # AP203
    aimelt: cc_design_date_and_time_assignment
  - entity: Date_or_date_time_assignment
    attribute: items
    assertion_to: date_or_date_time_item
    alternative: ap203
    add: true
    use: read  # AP203
    aimelt: PATH
    refpath: cc_design_date_and_time_assignment.items[i]
  # Until the writer picks an entity's alternative by the object's values.
  - {entity: Date_or_date_time_assignment, alternative: time, use: read}
  - {entity: Date_or_date_time_assignment, attribute: assigned_date, assertion_to: Date_time, use: read}
  - {entity: Date_or_date_time_assignment, attribute: role, alternative: time, use: read}
  - {entity: Date_or_date_time_assignment, attribute: items, alternative: time, use: read}
