# Corrections to ISO/TS 10303-1054. docs/mapping-format.md has the keys.
version: 1
errata:
- id: V1
  clause: 5.1.17.1
  fault: si_unit.prefix is not mapped, so millimetre reads as metre.
  fix: >-
    The name is prefix and unit in lower case: millimetre, kilogram, degree_celsius. On input any
    letter case and `meter` are accepted. With si_unit true, an unknown name or one of the wrong
    kind for the type is an error.
  changes:
  - {entity: Unit, attribute: name, alternative: '1'}

- id: V2
  clause: 5.1.17
  fault: named_unit.dimensions is mandatory and not mapped.
  fix: From the unit's kind, else from its conversion factor's unit, else all zero.
  changes:
  - {entity: Unit}

- id: V3
  clause: 5.1.18.2
  fault: any_number_value has 20 alternatives, two of which are also length_measure and plane_angle_measure.
  fix: >-
    Read the more specific. Write the measure that fits the unit's kind if it reads back the same,
    else numeric_measure.
  changes:
  - {entity: Value_with_unit, attribute: value_component, assertion_to: any_number_value, use: read}
  - entity: Value_with_unit
    attribute: value_component
    assertion_to: any_number_value
    alternative: mass
    add: true
    use: write
    write_when: measure_with_unit.unit_component -> named_unit => mass_unit
    refpath: measure_with_unit.value_component -> measure_value = mass_measure
  - entity: Value_with_unit
    attribute: value_component
    assertion_to: any_number_value
    alternative: time
    add: true
    use: write
    write_when: measure_with_unit.unit_component -> named_unit => time_unit
    refpath: measure_with_unit.value_component -> measure_value = time_measure
  - entity: Value_with_unit
    attribute: value_component
    assertion_to: any_number_value
    alternative: electric_current
    add: true
    use: write
    write_when: measure_with_unit.unit_component -> named_unit => electric_current_unit
    refpath: measure_with_unit.value_component -> measure_value = electric_current_measure
  - entity: Value_with_unit
    attribute: value_component
    assertion_to: any_number_value
    alternative: celsius_temperature
    add: true
    use: write
    schemas: ['!CONFIG_CONTROL_DESIGN']
    write_when: measure_with_unit.unit_component -> named_unit => si_unit si_unit.name = .DEGREE_CELSIUS.
    refpath: measure_with_unit.value_component -> measure_value = celsius_temperature_measure
  - entity: Value_with_unit
    attribute: value_component
    assertion_to: any_number_value
    alternative: thermodynamic_temperature
    add: true
    use: write
    write_when: measure_with_unit.unit_component -> named_unit => thermodynamic_temperature_unit
    refpath: measure_with_unit.value_component -> measure_value = thermodynamic_temperature_measure
  - entity: Value_with_unit
    attribute: value_component
    assertion_to: any_number_value
    alternative: amount_of_substance
    add: true
    use: write
    write_when: measure_with_unit.unit_component -> named_unit => amount_of_substance_unit
    refpath: measure_with_unit.value_component -> measure_value = amount_of_substance_measure
  - entity: Value_with_unit
    attribute: value_component
    assertion_to: any_number_value
    alternative: luminous_intensity
    add: true
    use: write
    write_when: measure_with_unit.unit_component -> named_unit => luminous_intensity_unit
    refpath: measure_with_unit.value_component -> measure_value = luminous_intensity_measure
  - entity: Value_with_unit
    attribute: value_component
    assertion_to: any_number_value
    alternative: solid_angle
    add: true
    use: write
    write_when: measure_with_unit.unit_component -> named_unit => solid_angle_unit
    refpath: measure_with_unit.value_component -> measure_value = solid_angle_measure
  - entity: Value_with_unit
    attribute: value_component
    assertion_to: any_number_value
    alternative: ratio
    add: true
    use: write
    write_when: measure_with_unit.unit_component -> named_unit => ratio_unit
    refpath: measure_with_unit.value_component -> measure_value = ratio_measure
  - entity: Value_with_unit
    attribute: value_component
    assertion_to: any_number_value
    alternative: numeric
    add: true
    use: write
    refpath: measure_with_unit.value_component -> measure_value = numeric_measure

- id: V4
  clause: 5.1.17.1
  fault: The ARM name is mandatory; a derived_unit or a bare named_unit may have none.
  fix: It reads as ''. Writing a name that has no place is a warning.
  changes:
  - entity: Unit
    attribute: name
    advice: a unit outside the SI keeps its name as a Conversion_based_unit or a Context_dependent_unit
  - {entity: Ratio_unit, accept_loss: true}

- id: V5
  clause: 5.1.5.1
  fault: The ARM allows a derived unit as base_unit, and Derived_unit+Length_unit; the MIM allows neither.
  fix: Both are errors.
  changes:
  - {entity: Derived_unit}
  - {entity: Derived_unit_element, attribute: base_unit}

- id: V6
  clause: 5.1.17.2
  fault: si_unit is a BOOLEAN mapped to an entity.
  fix: It is true when the instance is an si_unit. True on a derived or converted unit is a warning.
  changes:
  - entity: Unit
    attribute: si_unit
    advice: in the MIM a derived, converted or context dependent unit is never an SI unit

- id: V7
  clause: 5.1.18.1
  fault: Later editions of part 41 have measures that no row lists, such as force_measure.
  fix: Any other number is read as any_number_value.
  changes:
  - {entity: Value_with_unit, attribute: value_component, assertion_to: measure_value, use: read}

fills:
- attribute: derived_unit_element.unit
  with: error
  text: the base unit of an element must be a named unit, not a derived one (erratum V5)

# The MIM names that the conversions of V1 and V2 work with.
units:
  prefix: si_unit.prefix
  name: si_unit.name
  spellings: {meter: metre}
  dimensions: named_unit.dimensions
  defined_by: conversion_based_unit.conversion_factor -> measure_with_unit.unit_component
  elements: derived_unit.elements[i]
  element_unit: derived_unit_element.unit
  element_exponent: derived_unit_element.exponent
  kinds:
    length_unit: [metre]
    mass_unit: [gram]
    time_unit: [second]
    electric_current_unit: [ampere]
    thermodynamic_temperature_unit: [kelvin, degree_celsius]
    amount_of_substance_unit: [mole]
    luminous_intensity_unit: [candela]
    plane_angle_unit: [radian]
    solid_angle_unit: [steradian]
    ratio_unit: []
