# Corrections to ISO/TS 10303-1057. docs/mapping-format.md has the keys.
version: 1
errata:
- id: E2
  clause: '5.1'
  fault: The ARM demands a name, which the MIM need not have, and AP203 cannot.
  fix: A missing one is ''.
  changes:
  - {entity: Effectivity, attribute: name, empty_when_absent: true}
