# ISO/TS 10303-1058, Configuration effectivity.
ae:
- entity: Item_usage_effectivity
  aimelt: configuration_effectivity
  aa:
  - {attribute: effectivity_domain, assertion_to: Effectivity, aimelt: IDENTICAL MAPPING}
  - attribute: item_usage_relationship
    assertion_to: View_definition_usage
    refpath: product_definition_effectivity.usage -> product_definition_relationship => product_definition_usage
  - attribute: resolved_configuration
    assertion_to: Item_design_association
    refpath: configuration_effectivity.configuration -> configuration_design
