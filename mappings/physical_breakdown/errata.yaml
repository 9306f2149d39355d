# Corrections to ISO/TS 10303-1215. docs/mapping-format.md has the keys.
version: 1
errata:
- id: PB1
  clause: '5.1'
  fault: A usage is a product_definition_usage, and the MIM's physical_element_usage has no use.
  fix: It is written as a physical_element_usage, like those of the other breakdowns. Both are read.
  changes:
  - {entity: Physical_element_usage, use: read, refpath: '|product_definition_usage|'}
  - {entity: Physical_element_usage, alternative: subtype, add: true, aimelt: physical_element_usage}
