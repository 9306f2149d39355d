# ISO/TS 10303-1055, Part definition relationship. The corrections are in errata.yaml.
ae:
- entity: Make_from_relationship
  aimelt: make_from_usage_option
  aa:
  - attribute: quantity
    assertion_to: Value_with_unit
    refpath: make_from_usage_option.quantity -> measure_with_unit
  - {attribute: priority, aimelt: make_from_usage_option.ranking}
