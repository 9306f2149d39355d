# Corrections to ISO/TS 10303-1259. docs/mapping-format.md has the keys.
version: 1
errata:
- id: AR1
  clause: '5.1'
  fault: Activity_happening has the mapping of its supertype, and the MIM's action_happening has no use.
  fix: It is an action_happening.
  changes:
  - {entity: Activity_happening, aimelt: action_happening}
