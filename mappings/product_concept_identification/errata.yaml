# Corrections to ISO/TS 10303-1060. docs/mapping-format.md has the keys.
version: 1
errata:
- id: E1
  clause: '5.1'
  fault: A concept need have no market, but its record must have a context, which reads as one.
  fix: A context that says nothing is no Market.
  changes:
  - entity: Market
    only_if: (application_context_element.name != '') (product_concept_context.market_segment_type != '')

# AP203 demands these descriptions.
fills:
- {attribute: product_concept.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
