# Which forms of ISO/TS 10303-1248 are written. docs/mapping-format.md has the keys.
version: 1
errata:
- id: B1
  fault: >-
    The published table has a Breakdown_element_usage as a product_definition_usage named
    'decomposition', and leaves the module's own entity breakdown_element_usage unused.
  fix: Read both. Write breakdown_element_usage, of which a zone_element_usage is a subtype.
  changes:
  - {entity: Breakdown_element_usage, alternative: usage, use: read}

- id: B2
  fault: >-
    A Breakdown_element_realization is either a group, or a product_definition_usage named
    'realization' from the element to the view.
  fix: Read both. Write the group, which can also join usages and have any name.
  changes:
  - {entity: Breakdown_element_realization, alternative: usage, use: read}
  - {entity: Breakdown_element_realization, attribute: id, alternative: usage, use: read}
  - {entity: Breakdown_element_realization, attribute: name, alternative: usage, use: read}
  - {entity: Breakdown_element_realization, attribute: description, alternative: usage, use: read}
  - {entity: Breakdown_element_realization, attribute: breakdown, alternative: usage, use: read}
  - {entity: Breakdown_element_realization, attribute: product, alternative: usage, use: read}
