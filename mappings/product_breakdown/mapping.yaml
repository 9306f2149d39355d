# ISO/TS 10303-1248, Product breakdown.
# From public transcriptions of the table, not from the printed standard.
# References do not repeat their target's category or context: a subtype, such as a zone, has its own.
ae:
- entity: Breakdown
  aimelt: product
  source: ISO 10303-41
  refpath: |-
    product
    {product <-
    product_related_product_category.products[i]
    product_related_product_category <=
    product_category
    product_category.name = 'breakdown'}

- entity: Breakdown_version
  aimelt: "[product_definition_formation] [product_definition]"
  source: ISO 10303-41
  aa:
  - attribute: of_product
    assertion_to: Breakdown
    aimelt: PATH
    refpath: |-
      product_definition_formation.of_product -> product

- entity: Breakdown_of
  aimelt: breakdown_of
  source: ISO/TS 10303-1248
  refpath: |-
    breakdown_of <= product_definition_relationship
  aa:
  - {attribute: id, aimelt: product_definition_relationship.id}
  - {attribute: name, aimelt: product_definition_relationship.name}
  - {attribute: description, aimelt: product_definition_relationship.description}
  - attribute: breakdown
    assertion_to: Breakdown_version
    aimelt: PATH
    refpath: |-
      breakdown_of <=
      product_definition_relationship
      product_definition_relationship.relating_product_definition ->
      product_definition
      product_definition.formation ->
      product_definition_formation
  - attribute: of_view
    assertion_to: Product_view_definition
    aimelt: PATH
    refpath: |-
      breakdown_of <=
      product_definition_relationship
      product_definition_relationship.related_product_definition ->
      product_definition

- entity: Breakdown_element
  aimelt: product
  source: ISO 10303-41
  refpath: |-
    product
    {product <-
    product_related_product_category.products[i]
    product_related_product_category <=
    product_category
    product_category.name = 'breakdown element'}

- entity: Breakdown_element_version
  aimelt: product_definition_formation
  source: ISO 10303-41
  aa:
  - attribute: of_product
    assertion_to: Breakdown_element
    aimelt: PATH
    refpath: |-
      product_definition_formation.of_product -> product

- entity: Breakdown_element_definition
  aimelt: product_definition
  source: ISO 10303-41
  refpath: |-
    product_definition
    {product_definition
    product_definition.frame_of_reference ->
    product_definition_context <=
    application_context_element
    application_context_element.name = 'breakdown element definition'}
  aa:
  - attribute: defined_version
    assertion_to: Breakdown_element_version
    aimelt: PATH
    refpath: |-
      product_definition.formation -> product_definition_formation

- entity: Breakdown_context
  aimelt: breakdown_context
  source: ISO/TS 10303-1248
  refpath: |-
    breakdown_context <= product_definition_relationship
  aa:
  - {attribute: id, aimelt: product_definition_relationship.id}
  - {attribute: name, aimelt: product_definition_relationship.name}
  - {attribute: description, aimelt: product_definition_relationship.description}
  - attribute: breakdown
    assertion_to: Breakdown_version
    aimelt: PATH
    refpath: |-
      breakdown_context <=
      product_definition_relationship
      product_definition_relationship.relating_product_definition ->
      product_definition
      product_definition.formation ->
      product_definition_formation
  - attribute: breakdown_element
    assertion_to: Breakdown_element_definition
    aimelt: PATH
    refpath: |-
      breakdown_context <=
      product_definition_relationship
      product_definition_relationship.related_product_definition ->
      product_definition

- entity: Breakdown_element_usage
  source: ISO/TS 10303-1248
  alt_map:
  - id: own
    aimelt: breakdown_element_usage
    refpath: |-
      breakdown_element_usage <= product_definition_relationship
  - id: usage
    aimelt: product_definition_usage
    refpath: |-
      product_definition_usage <= product_definition_relationship
      {product_definition_relationship.name = 'decomposition'}
  aa:
  - {attribute: name, aimelt: product_definition_relationship.name}
  - attribute: relation_type  # `name` has taken its place
    aimelt: NO MAPPING EXTENSION PROVIDED
  - attribute: parent_element
    assertion_to: Breakdown_element_definition
    aimelt: PATH
    refpath: |-
      product_definition_relationship.relating_product_definition ->
      product_definition
  - attribute: child_element
    assertion_to: Breakdown_element_definition
    aimelt: PATH
    refpath: |-
      product_definition_relationship.related_product_definition ->
      product_definition

- entity: Product_definition_element_relationship
  aimelt: product_definition_element_relationship
  source: ISO/TS 10303-1248
  refpath: |-
    product_definition_element_relationship <= group
  aa:
  - {attribute: id, aimelt: group.id}
  - {attribute: name, aimelt: group.name}
  - {attribute: description, aimelt: group.description}
  - attribute: breakdown
    assertion_to: Breakdown_element_definition
    aimelt: PATH
    refpath: |-
      product_definition_element_relationship <-
      breakdown_element_group_assignment.assigned_group
      breakdown_element_group_assignment
      breakdown_element_group_assignment.items[i] ->
      product_definition_or_breakdown_element_usage =
      product_definition
  - attribute: breakdown
    assertion_to: Breakdown_element_usage
    aimelt: PATH
    refpath: |-
      product_definition_element_relationship <-
      breakdown_element_group_assignment.assigned_group
      breakdown_element_group_assignment
      breakdown_element_group_assignment.items[i] ->
      product_definition_or_breakdown_element_usage
  - attribute: product
    assertion_to: Product_view_definition
    aimelt: PATH
    refpath: |-
      product_definition_element_relationship <-
      product_definition_group_assignment.assigned_group
      product_definition_group_assignment
      product_definition_group_assignment.items[i] ->
      product_definition_or_product_definition_relationship =
      product_definition
  - attribute: product
    assertion_to: View_definition_usage
    aimelt: PATH
    refpath: |-
      product_definition_element_relationship <-
      product_definition_group_assignment.assigned_group
      product_definition_group_assignment
      product_definition_group_assignment.items[i] ->
      product_definition_or_product_definition_relationship =
      product_definition_usage

- entity: Breakdown_element_realization
  source: ISO/TS 10303-1248
  alt_map:
  - id: own
    aimelt: breakdown_element_realization
    refpath: |-
      breakdown_element_realization <= product_definition_element_relationship
  - id: usage
    aimelt: product_definition_usage
    refpath: |-
      product_definition_usage <= product_definition_relationship
      {product_definition_relationship.name = 'realization'}
  aa:
  - attribute: id
    inherited_from_entity: Product_definition_element_relationship
    alt_map:
    - id: usage
      aimelt: product_definition_relationship.id
  - attribute: name
    inherited_from_entity: Product_definition_element_relationship
    alt_map:
    - id: usage
      aimelt: product_definition_relationship.name
  - attribute: description
    inherited_from_entity: Product_definition_element_relationship
    alt_map:
    - id: usage
      aimelt: product_definition_relationship.description
  - attribute: breakdown
    assertion_to: Breakdown_element_definition
    inherited_from_entity: Product_definition_element_relationship
    alt_map:
    - id: usage
      aimelt: PATH
      refpath: product_definition_relationship.relating_product_definition -> product_definition
  - attribute: product
    assertion_to: Product_view_definition
    inherited_from_entity: Product_definition_element_relationship
    alt_map:
    - id: usage
      aimelt: PATH
      refpath: product_definition_relationship.related_product_definition -> product_definition
