# ISO/TS 10303-1054, Value with unit: clause 5.1 as printed, faults included.
# The corrections are in errata.yaml.
ae:
- entity: Amount_of_substance_unit  # 5.1.1
  aimelt: amount_of_substance_unit
  source: ISO 10303-41

- entity: Context_dependent_unit  # 5.1.2
  aimelt: context_dependent_unit
  source: ISO 10303-41

- entity: Conversion_based_unit  # 5.1.3
  aimelt: conversion_based_unit
  source: ISO 10303-41
  aa:
  - attribute: conversion_factor  # 5.1.3.1
    assertion_to: Value_with_unit
    aimelt: PATH
    refpath: |-
      conversion_based_unit.conversion_factor -> measure_with_unit

- entity: Derived_unit  # 5.1.4
  aimelt: derived_unit
  source: ISO 10303-41
  aa:
  - attribute: elements  # 5.1.4.1
    assertion_to: Derived_unit_element
    aimelt: PATH
    refpath: |-
      derived_unit.elements[i] -> derived_unit_element

- entity: Derived_unit_element  # 5.1.5
  aimelt: derived_unit_element
  source: ISO 10303-41
  aa:
  - attribute: base_unit  # 5.1.5.1
    assertion_to: Unit
    aimelt: PATH
    refpath: |-
      derived_unit_element.unit -> named_unit
  - attribute: exponent  # 5.1.5.2
    aimelt: derived_unit_element.exponent
    source: ISO 10303-41

- entity: Duration  # 5.1.6
  aimelt: time_measure_with_unit
  source: ISO 10303-41
  refpath: |-
    time_measure_with_unit <=
    measure_with_unit

- entity: Electric_current_unit  # 5.1.7
  aimelt: electric_current_unit
  source: ISO 10303-41

- entity: Length_unit  # 5.1.8
  aimelt: length_unit
  source: ISO 10303-41

- entity: Luminous_intensity_unit  # 5.1.9
  aimelt: luminous_intensity_unit
  source: ISO 10303-41

- entity: Mass_unit  # 5.1.10
  aimelt: mass_unit
  source: ISO 10303-41

- entity: Plane_angle_unit  # 5.1.11
  aimelt: plane_angle_unit
  source: ISO 10303-41

- entity: Ratio_unit  # 5.1.12
  aimelt: ratio_unit
  source: ISO 10303-41

- entity: Solid_angle_unit  # 5.1.13
  aimelt: solid_angle_unit
  source: ISO 10303-41

- entity: Thermodynamic_temperature_unit  # 5.1.14
  aimelt: thermodynamic_temperature_unit
  source: ISO 10303-41

- entity: Time_unit  # 5.1.15
  aimelt: time_unit
  source: ISO 10303-41

- entity: Uncertainty_with_unit  # 5.1.16
  aimelt: uncertainty_measure_with_unit
  source: ISO 10303-43
  refpath: |-
    uncertainty_measure_with_unit <= measure_with_unit
  aa:
  - attribute: name  # 5.1.16.1
    aimelt: uncertainty_measure_with_unit.name
    source: ISO 10303-41
  - attribute: description  # 5.1.16.2
    aimelt: uncertainty_measure_with_unit.description
    source: ISO 10303-41

- entity: Unit  # 5.1.17
  aimelt: "(named_unit) (derived_unit)"
  source: ISO 10303-41
  aa:
  - attribute: name  # 5.1.17.1
    source: ISO 10303-41
    alt_map:
    - id: '1'  # an SI unit
      aimelt: "(si_unit.name)"
      refpath: |-
        (named_unit =>
        si_unit
        si_unit.name)
    - id: '2'  # a unit outside the SI
      aimelt: "(context_dependent_unit.name)"
      refpath: |-
        (named_unit =>
        context_dependent_unit
        context_dependent_unit.name)
    - id: '3'  # a converted unit
      aimelt: "(conversion_based_unit.name)"
      refpath: |-
        (named_unit =>
        conversion_based_unit
        conversion_based_unit.name)
    - id: '4'  # a derived unit
      aimelt: "(derived_unit.name)"
  - attribute: si_unit  # 5.1.17.2
    source: ISO 10303-41
    alt_map:
    - id: '1'  # an SI unit; variant 2, any other unit, has nothing in the MIM
      aimelt: si_unit
      refpath: |-
        (named_unit =>
        si_unit)

- entity: Value_with_unit  # 5.1.18
  aimelt: measure_with_unit
  source: ISO 10303-41
  aa:
  - attribute: value_component  # 5.1.18.1
    assertion_to: measure_value
    aimelt: PATH
    refpath: |-
      measure_with_unit
      measure_with_unit.value_component -> measure_value
  - attribute: value_component  # 5.1.18.2
    assertion_to: any_number_value
    aimelt: PATH
    refpath: |-
      measure_with_unit
      measure_with_unit.value_component -> measure_value
      (measure_value = count_measure)
      (measure_value = numeric_measure)
      (measure_value = amount_of_substance_measure)
      (measure_value = area_measure)
      (measure_value = celsius_temperature_measure)
      (measure_value = context_dependent_measure)
      (measure_value = electric_current_measure)
      (measure_value = luminous_intensity_measure)
      (measure_value = mass_measure)
      (measure_value = parameter_value)
      (measure_value = plane_angle_measure)
      (measure_value = length_measure)
      (measure_value = positive_length_measure)
      (measure_value = positive_plane_angle_measure)
      (measure_value = positive_ratio_measure)
      (measure_value = ratio_measure)
      (measure_value = solid_angle_measure)
      (measure_value = thermodynamic_temperature_measure)
      (measure_value = time_measure)
      (measure_value = volume_measure)
  - attribute: value_component  # 5.1.18.3
    assertion_to: any_string_value
    aimelt: PATH
    refpath: |-
      measure_with_unit
      measure_with_unit.value_component -> measure_value
      measure_value = descriptive_measure
  - attribute: value_component  # 5.1.18.4
    assertion_to: length_measure
    aimelt: PATH
    refpath: |-
      measure_with_unit
      measure_with_unit.value_component -> measure_value
      measure_value = length_measure
      length_measure
  - attribute: value_component  # 5.1.18.5
    assertion_to: plane_angle_measure
    aimelt: PATH
    refpath: |-
      measure_with_unit
      measure_with_unit.value_component -> measure_value
      measure_value = plane_angle_measure
      plane_angle_measure
  - attribute: unit  # 5.1.18.6
    assertion_to: Unit
    aimelt: PATH
    refpath: |-
      measure_with_unit.unit_component -> unit
