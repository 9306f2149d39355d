# Corrections to ISO/TS 10303-1006. docs/mapping-format.md has the keys.
version: 1
errata:
- id: F1
  clause: 5.1.1.1
  fault: >-
    An accuracy must also be a length_measure_with_unit. Most exporters write a plain
    uncertainty_measure_with_unit.
  fix: Read both. Write the complex form when the unit is a length.
  changes:
  - entity: Numerical_representation_context
    attribute: accuracies
    write_when: measure_with_unit.unit_component -> named_unit => length_unit
  - entity: Numerical_representation_context
    attribute: accuracies
    assertion_to: Uncertainty_with_unit
    alternative: plain
    add: true
    aimelt: PATH
    refpath: global_uncertainty_assigned_context.uncertainty[i] -> uncertainty_measure_with_unit

- id: F2
  clause: 5.1.1
  fault: With neither units nor accuracies, the context looks like a plain one.
  fix: It reads back as Representation_context; writing it is a warning.
  changes:
  - {entity: Numerical_representation_context, alternative: '1', use: write, accept_loss: true}

- id: F3
  clause: 5.1.6.1
  fault: The attribute is spelled sting_value.
  fix: It is string_value.
  changes:
  - {entity: String_representation_item, attribute: sting_value, rename: string_value}

- id: F4
  clause: 5.1.2.2
  fault: representation.items lacks [i].
  fix: Any member.
  changes:
  - entity: Representation
    attribute: items
    refpath: representation.items[i] -> representation_item

- id: F5
  clause: 4.2.4
  fault: Representation_item is abstract, and geometry has no ARM type here.
  fix: >-
    Keep the items that map and count the rest. A representation with none is unmapped, and so is a
    plain context that only such ones use. A context with units or accuracies is still read, since
    it says how the file measures; a note says that it stands without its representations.
  changes:
  - {entity: Representation_context}

- id: F6
  clause: 4.2.2, 4.2.5
  fault: >-
    Representation.name and Representation_relationship.relation_type are optional, yet WHERE rules
    need them on the plain types.
  fix: There, '' stays ''.
  changes:
  - {entity: Representation, attribute: name, keep_empty: true}
  - {entity: Representation_relationship, attribute: relation_type, keep_empty: true}
