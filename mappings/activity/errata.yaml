# Where ISO/TS 10303-1047 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: AC1
  clause: '5.1'
  fault: The ARM demands an activity's id and an assignment's role, and the MIM demands neither.
  fix: A missing one is ''.
  changes:
  - {entity: Activity, attribute: id, empty_when_absent: true}
  - {entity: Applied_activity_assignment, attribute: role, empty_when_absent: true}
