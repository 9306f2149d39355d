# Corrections to ISO/TS 10303-1055. docs/mapping-format.md has the keys.
version: 1
errata:
- id: P4
  fault: The quantity is optional in the ARM, and mandatory in the MIM.
  fix: Writing a relationship without one is an error.
  changes:
  - {entity: Make_from_relationship, attribute: quantity}

fills:
- attribute: make_from_usage_option.quantity
  with: error
  text: the MIM needs the quantity of a Make_from_relationship (erratum P4)
