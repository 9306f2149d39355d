# Corrections to ISO/TS 10303-1128. docs/mapping-format.md has the keys.
version: 1
errata:
- id: EI1
  clause: '5.1'
  fault: External_item_identification has the same mapping as its supertype.
  fix: It is the one whose assigned_id is not ''.
  changes:
  - {entity: External_item_identification, only_if: "identification_assignment.assigned_id != ''"}
