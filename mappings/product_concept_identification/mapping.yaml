# ISO/TS 10303-1060, Product concept identification. The corrections are in errata.yaml.
ae:
- entity: Market
  aimelt: product_concept_context
  aa:
  - {attribute: name, aimelt: application_context_element.name}
  - {attribute: market_segment_type, aimelt: product_concept_context.market_segment_type}

- entity: Product_concept
  aimelt: product_concept
  aa:
  - {attribute: id, aimelt: product_concept.id}
  - {attribute: name, aimelt: product_concept.name}
  - {attribute: description, aimelt: product_concept.description}
  - {attribute: target_market, assertion_to: Market, refpath: product_concept.market_context -> product_concept_context}
