# Corrections to ISO/TS 10303-1065. docs/mapping-format.md has the keys.
version: 1
errata:
- id: TI1
  clause: '5.1'
  fault: The ARM demands the description of a relationship, and the MIM does not.
  fix: A missing one is ''.
  changes:
  - {entity: Time_interval_relationship, attribute: description, empty_when_absent: true}
