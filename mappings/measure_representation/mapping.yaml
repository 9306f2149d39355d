# ISO/TS 10303-1118, Measure representation. The corrections are in errata.yaml.
ae:
- entity: Measure_item
  aimelt: (/SUBTYPE(Numerical_item_with_global_unit)/) (/SUBTYPE(Numerical_item_with_unit)/)

- entity: Numerical_item_with_unit
  aimelt: measure_representation_item
  aa:  # the rows of erratum M1
  - attribute: value_component
    assertion_to: any_number_value
    inherited_from_entity: Value_with_unit
    alt_map:
    - {id: volume, refpath: measure_with_unit.value_component -> measure_value = volume_measure}
    - {id: area, refpath: measure_with_unit.value_component -> measure_value = area_measure}

- entity: Numerical_item_with_global_unit
  aimelt: value_representation_item
  aa:
  - {attribute: value_component, assertion_to: length_measure, refpath: value_representation_item.value_component -> measure_value = length_measure}
  - {attribute: value_component, assertion_to: plane_angle_measure, refpath: value_representation_item.value_component -> measure_value = plane_angle_measure}
  - {attribute: value_component, assertion_to: any_string_value, refpath: value_representation_item.value_component -> measure_value = descriptive_measure}
  - {attribute: value_component, assertion_to: any_number_value, refpath: value_representation_item.value_component -> measure_value = numeric_measure}
  - {attribute: value_component, assertion_to: measure_value, refpath: value_representation_item.value_component -> measure_value}

# The rows of erratum M4.
- entity: Boolean_representation_item
  aimelt: boolean_representation_item
  aa:
  - {attribute: the_value, aimelt: boolean_representation_item.the_value}
- entity: Integer_representation_item
  aimelt: integer_representation_item
  aa:
  - {attribute: the_value, aimelt: integer_representation_item.the_value}
- entity: Real_representation_item
  aimelt: real_representation_item
  aa:
  - {attribute: the_value, aimelt: real_representation_item.the_value}
