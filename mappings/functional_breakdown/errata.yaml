# Corrections to ISO/TS 10303-1216. docs/mapping-format.md has the keys.
version: 1
errata:
- id: FB1
  clause: '5.1'
  fault: A usage is a product_definition_usage, and the MIM's functional_element_usage has no use.
  fix: It is written as a functional_element_usage, like those of the other breakdowns. Both are read.
  changes:
  - {entity: Functional_element_usage, use: read, refpath: '|product_definition_usage|'}
  - {entity: Functional_element_usage, alternative: subtype, add: true, aimelt: functional_element_usage}
