# ISO/TS 10303-1032, Shape property assignment, without the usage of single geometric items.
# The corrections are in errata.yaml.
ae:
- entity: Item_shape
  aimelt: product_definition_shape
  aa:
  - {attribute: id, aimelt: property_definition.id}
  - {attribute: description, aimelt: property_definition.description}
  - {attribute: described_element, assertion_to: Product_view_definition, refpath: property_definition.definition -> product_definition}
  - attribute: described_element
    assertion_to: View_definition_usage
    refpath: property_definition.definition -> product_definition_relationship => product_definition_usage
  - {attribute: described_element, assertion_to: Characterizable_object, refpath: property_definition.definition -> characterized_object}

- entity: Contextual_item_shape
  aimelt: product_definition_shape
  refpath: |-
    {property_definition.definition -> product_definition_relationship => product_definition_usage}

- entity: Shape_description_association
  aimelt: shape_definition_representation
  aa:
  - {attribute: role, aimelt: property_definition_representation.name}
  - {attribute: description, aimelt: property_definition_representation.description}
  - attribute: representation
    assertion_to: Geometric_model
    refpath: property_definition_representation.used_representation -> representation => shape_representation
  - attribute: represented_characteristic
    assertion_to: Item_shape
    refpath: property_definition_representation.definition -> property_definition => product_definition_shape
  - attribute: represented_characteristic
    assertion_to: Shape_element
    refpath: property_definition_representation.definition -> shape_aspect
  - attribute: represented_characteristic
    assertion_to: Shape_element_relationship
    refpath: property_definition_representation.definition -> shape_aspect_relationship

- entity: Shape_element
  aimelt: shape_aspect
  aa:
  - attribute: id
    refpath: shape_aspect <- id_attribute.identified_item id_attribute.attribute_value
  - {attribute: element_name, aimelt: shape_aspect.name}
  - {attribute: description, aimelt: shape_aspect.description}
  - {attribute: containing_shape, assertion_to: Item_shape, refpath: shape_aspect.of_shape -> product_definition_shape}

- entity: Shape_element_relationship
  aimelt: shape_aspect_relationship
  aa:
  - {attribute: relation_type, aimelt: shape_aspect_relationship.name}
  - {attribute: description, aimelt: shape_aspect_relationship.description}
  - {attribute: relating, assertion_to: Shape_element, refpath: shape_aspect_relationship.relating_shape_aspect -> shape_aspect}
  - {attribute: related, assertion_to: Shape_element, refpath: shape_aspect_relationship.related_shape_aspect -> shape_aspect}

# The rows of erratum S3.
- entity: Assigned_property
  original_module: property_assignment
  aa:
  - attribute: described_element
    assertion_to: Item_shape
    refpath: property_definition.definition -> product_definition_shape
  - {attribute: described_element, assertion_to: Shape_element, refpath: property_definition.definition -> shape_aspect}
  - attribute: described_element
    assertion_to: Shape_element_relationship
    refpath: property_definition.definition -> shape_aspect_relationship
  - attribute: described_element
    assertion_to: Characterizable_object
    refpath: property_definition.definition -> characterized_object
  - attribute: described_element
    assertion_to: Representation
    refpath: property_definition.definition -> characterized_representation

# The rows of erratum S5.
- entity: Property_definition_relationship
  aimelt: property_definition_relationship
  aa:
  - {attribute: relation_type, aimelt: property_definition_relationship.name}
  - {attribute: description, aimelt: property_definition_relationship.description}
  - attribute: relating
    assertion_to: property_or_shape
    refpath: property_definition_relationship.relating_property_definition -> property_definition
  - attribute: related
    assertion_to: property_or_shape
    refpath: property_definition_relationship.related_property_definition -> property_definition
