# Corrections to ISO/TS 10303-1055. docs/mapping-format.md has the keys.
version: 1
errata:
- id: P4
  clause: '5.1'
  fault: The quantity and the priority are optional in the ARM, and mandatory in the MIM.
  fix: Writing a relationship with no quantity is an error. A ranking of 0 is no priority.
  changes:
  - {entity: Make_from_relationship, accept_loss: true}
  - entity: Make_from_relationship
    attribute: priority
    refpath: '{make_from_usage_option.ranking != 0} make_from_usage_option.ranking'

fills:
- attribute: make_from_usage_option.quantity
  with: error
  text: the MIM needs the quantity of a Make_from_relationship (erratum P4)
- {attribute: make_from_usage_option.ranking, with: value, text: '0'}
