# ISO/TS 10303-1006, Foundation representation: clause 5.1 as printed, faults included.
# The corrections are in errata.yaml.
ae:
- entity: Numerical_representation_context  # 5.1.1
  alt_map:
  - id: '1'  # neither units nor accuracies
    aimelt: representation_context
  - id: '2'  # units only
    aimelt: global_unit_assigned_context
    refpath: |-
      global_unit_assigned_context <= representation_context
  - id: '3'  # accuracies only
    aimelt: global_uncertainty_assigned_context
    refpath: |-
      global_uncertainty_assigned_context <= representation_context
  - id: '4'  # both
    aimelt: "[global_uncertainty_assigned_context] [global_unit_assigned_context]"
    refpath: |-
      [global_unit_assigned_context <= representation_context]
      [global_uncertainty_assigned_context <= representation_context]
  aa:
  - attribute: accuracies  # 5.1.1.1
    assertion_to: Uncertainty_with_unit
    aimelt: PATH
    refpath: |-
      global_uncertainty_assigned_context
      global_uncertainty_assigned_context.uncertainty[i] ->
      uncertainty_measure_with_unit
      {uncertainty_measure_with_unit <=
      measure_with_unit =>
      length_measure_with_unit}
  - attribute: units  # 5.1.1.2
    assertion_to: Unit
    aimelt: PATH
    refpath: |-
      global_unit_assigned_context
      global_unit_assigned_context.units[i] -> unit

- entity: Representation  # 5.1.2
  aimelt: representation
  source: ISO 10303-43
  aa:
  - attribute: name  # 5.1.2.1
    aimelt: representation.name
    source: ISO 10303-43
  - attribute: items  # 5.1.2.2
    assertion_to: Representation_item
    aimelt: PATH
    refpath: |-
      representation
      representation.items -> representation_item
      representation_item
  - attribute: context_of_items  # 5.1.2.3
    assertion_to: Representation_context
    aimelt: PATH
    refpath: |-
      representation
      representation.context_of_items -> representation_context
      representation_context
  - attribute: description  # 5.1.2.4
    aimelt: description_attribute.attribute_value
    source: ISO 10303-41
    refpath: |-
      representation = description_attribute_select
      description_attribute_select <- description_attribute.described_item
      description_attribute.attribute_value
  - attribute: id  # 5.1.2.5
    aimelt: id_attribute.attribute_value
    source: ISO 10303-41
    refpath: |-
      representation = id_attribute_select
      id_attribute_select <- id_attribute.identified_item
      id_attribute.attribute_value

- entity: Representation_context  # 5.1.3
  aimelt: representation_context
  source: ISO 10303-43
  aa:
  - attribute: id  # 5.1.3.1
    aimelt: representation_context.context_identifier
    source: ISO 10303-43
  - attribute: kind  # 5.1.3.2
    aimelt: representation_context.context_type
    source: ISO 10303-43

- entity: Representation_item  # 5.1.4
  aimelt: representation_item
  source: ISO 10303-43
  aa:
  - attribute: name  # 5.1.4.1
    aimelt: representation_item.name
    source: ISO 10303-43

- entity: Representation_relationship  # 5.1.5
  aimelt: representation_relationship
  source: ISO 10303-43
  aa:
  - attribute: relation_type  # 5.1.5.1
    aimelt: representation_relationship.name
    source: ISO 10303-43
  - attribute: description  # 5.1.5.2
    aimelt: representation_relationship.description
    source: ISO 10303-43
  - attribute: rep_1  # 5.1.5.3
    assertion_to: Representation
    aimelt: PATH
    refpath: |-
      representation_relationship.rep_1 -> representation
  - attribute: rep_2  # 5.1.5.4
    assertion_to: Representation
    aimelt: PATH
    refpath: |-
      representation_relationship.rep_2 -> representation

- entity: String_representation_item  # 5.1.6
  aimelt: descriptive_representation_item
  source: ISO 10303-45
  refpath: |-
    descriptive_representation_item <= representation_item
  aa:
  - attribute: sting_value  # 5.1.6.1
    aimelt: descriptive_representation_item.description
    source: ISO 10303-45
