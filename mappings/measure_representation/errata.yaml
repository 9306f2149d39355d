# Corrections to ISO/TS 10303-1118. docs/mapping-format.md has the keys.
version: 1
errata:
- id: M1
  clause: '5.1'
  fault: >-
    Any measure may hold a number. CAD systems look for a volume_measure as a volume and an
    area_measure as an area. They write a density as a positive_ratio_measure, which may have no
    dimensions.
  fix: >-
    The item's name chooses a volume or an area. Any measure is read, and an edit keeps it; a new
    density is a numeric_measure, as is a number with no unit of its own.
  changes:
  - entity: Numerical_item_with_unit
    attribute: value_component
    alternative: volume
    use: write
    write_when: representation_item.name = 'volume measure'
  - entity: Numerical_item_with_unit
    attribute: value_component
    alternative: area
    use: write
    write_when: (representation_item.name = 'surface area measure') (representation_item.name = 'wetted area measure')
  - {entity: Numerical_item_with_global_unit, attribute: value_component, assertion_to: measure_value, use: read}

- id: M2
  clause: '5.1'
  fault: Every measure_representation_item is one, also the coordinates of a location (part 1276).
  fix: Those stay what that module makes of them.
  changes:
  - entity: Numerical_item_with_unit
    only_if: |-
      !{representation_item <- representation.items[i]
        (representation.name = 'global location representation')
        (representation.name = 'geographical representation')
        (representation.name = 'regional grid location representation')}

- id: M3
  clause: '4'
  fault: >-
    Any representation in a context with units is a Property_value_representation, also a shape.
  fix: That subtype is left out. The values of a property are in a plain Representation.
  changes:
  - {entity: Numerical_item_with_global_unit}

- id: M4
  clause: '4'
  fault: User-defined attributes are also integers, reals and truth values, for which no item is here.
  fix: Each has an entity with the name of AP242's record.
  changes:
  - {entity: Boolean_representation_item}
  - {entity: Integer_representation_item}
  - {entity: Real_representation_item}

# A new file is named AP239, unless another long form is given.
expected:
- {entity: boolean_representation_item, text: AP239 has no such entity}
- {entity: integer_representation_item, text: AP239 has no such entity}
- {entity: real_representation_item, text: AP239 has no such entity}
