# Where ISO/TS 10303-1340 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: NA1
  fault: The ARM demands a role, and the MIM does not.
  fix: A missing role is ''.
  changes:
  - {entity: Name_assignment, attribute: role, empty_when_absent: true}
