# ISO/TS 10303-1026, Assembly structure. The corrections are in errata.yaml.
ae:
- entity: Assembly_component_relationship
  aimelt: assembly_component_usage
  aa:
  - {attribute: location_indicator, aimelt: assembly_component_usage.reference_designator}
  - attribute: quantity
    assertion_to: Value_with_unit
    refpath: |-
      assembly_component_usage => quantified_assembly_component_usage
      quantified_assembly_component_usage.quantity -> measure_with_unit

- {entity: Next_assembly_usage, aimelt: next_assembly_usage_occurrence}
- {entity: Promissory_usage, aimelt: promissory_usage_occurrence}

- entity: Component_upper_level_identification
  aimelt: specified_higher_usage_occurrence
  aa:
  - attribute: upper_assembly_relationship
    assertion_to: Assembly_component_relationship
    refpath: specified_higher_usage_occurrence.upper_usage -> assembly_component_usage
  - attribute: sub_assembly_relationship
    assertion_to: Next_assembly_usage
    refpath: specified_higher_usage_occurrence.next_usage -> next_assembly_usage_occurrence
