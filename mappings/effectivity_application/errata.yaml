# Corrections to ISO/TS 10303-1059. docs/mapping-format.md has the keys.
version: 1
errata:
- id: E3
  clause: '4'
  fault: The select of things that have an effectivity is empty, and a role is demanded that files omit.
  fix: >-
    It takes products, versions, views, their relationships, configurations and their designs. A
    missing role is ''.
  changes:
  - {entity: Effectivity_assignment, attribute: role, empty_when_absent: true}
