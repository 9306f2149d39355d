# Corrections to ISO/TS 10303-1032. docs/mapping-format.md has the keys.
version: 1
errata:
- id: S2
  clause: '5.1'
  fault: >-
    The model of a shape element is attached to the shape_aspect itself. Files put a
    property_definition or a product_definition_shape between the two.
  fix: An association may represent an Assigned_property, and a shape element may have an Item_shape.
  changes:
  - entity: Shape_description_association
    attribute: represented_characteristic
    assertion_to: Assigned_property
    add: true
    refpath: property_definition_representation.definition -> property_definition
  - entity: Item_shape
    attribute: described_element
    assertion_to: Shape_element
    add: true
    refpath: property_definition.definition -> shape_aspect

- id: S3
  clause: '5.1'
  fault: >-
    A property of a shape must be named 'shape dependent property'; part 1039 takes a volume, an
    area or a centroid only from a shape_aspect with a model of its own. CAD systems write
    'geometric validation property', and most put it on the whole shape.
  fix: Each is an Assigned_property of the shape, its element or a model, whatever its name.
  changes:
  - {entity: Assigned_property, attribute: described_element}

- id: S4
  clause: '5.1'
  fault: In AP210 one record is both a thing and its shape, and has `*` for the link between them.
  fix: It is read as both, and written as two records. A property is the thing's, a model the shape's.
  changes:
  - {entity: Assigned_property, attribute: described_element, assertion_to: Item_shape, fallback: true}
  - {entity: Assigned_property, attribute: described_element, assertion_to: Shape_element, fallback: true}
  - {entity: Shape_description_association, attribute: represented_characteristic, assertion_to: Shape_element, fallback: true}
  - entity: Item_shape
    attribute: described_element
    assertion_to: Product_view_definition
    alternative: itself
    add: true
    use: read
    refpath: |-
      product_definition_shape
      (=> assembly_component) (=> functional_unit) (=> part_template_definition) (=> physical_unit) (=> stratum)
      <= product_definition
  - entity: Item_shape
    attribute: described_element
    assertion_to: Characterizable_object
    alternative: itself
    add: true
    use: read
    refpath: product_definition_shape (=> passage_technology) (=> stratum_technology) <= characterized_object

- id: S5
  clause: '4'
  fault: No row reads a property_definition_relationship, with which files group their properties.
  fix: It is an entity of that name.
  changes:
  - {entity: Property_definition_relationship}

- id: S6
  clause: '5.1'
  fault: AP210 gives a category of products properties, which the MIM does not allow.
  fix: They are read.
  extends_select:
    select: characterized_definition
    with: [product_related_product_category]
  changes:
  - entity: Assigned_property
    attribute: described_element
    assertion_to: Product_category
    add: true
    use: read
    accept_loss: true
    refpath: property_definition.definition -> product_related_product_category

# AP203 demands these descriptions.
fills:
- {attribute: shape_aspect.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
- {attribute: shape_aspect_relationship.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}

# A new file is named AP239, unless another long form is given.
expected:
- {entity: characterized_representation, text: AP239 has no such entity}
