# ISO/TS 10303-1217, Zonal breakdown: clause 5.1 as printed, faults included.
# The corrections are in errata.yaml.
ae:
- entity: In_zone  # 5.1.1
  aimelt: in_zone
  source: ISO/TS 10303-1217
  refpath: |-
    in_zone <=
    group
  aa:
  - attribute: id  # 5.1.1.1
    aimelt: group.id
    source: ISO 10303-41
    refpath: |-
      in_zone <=
      group
      group.id
  - attribute: name  # 5.1.1.2
    aimelt: group.name
    source: ISO 10303-41
    refpath: |-
      in_zone <=
      group
      group.name
  - attribute: description  # 5.1.1.3
    aimelt: product_definition_relationship.description
    source: ISO 10303-41
    refpath: |-
      in_zone <=
      group
      group.description
  - attribute: located_item  # 5.1.1.4
    assertion_to: in_zone_item
    aimelt: PATH
    refpath: |-
      in_zone
  - attribute: located_item  # 5.1.1.5
    assertion_to: Product_view_definition
    aimelt: PATH
    refpath: |-
      in_zone <=
      group <-
      group_assignment.assigned_group
      group_assignment =>
      applied_group_assignment
      applied_group_assignment.items[i] ->
      groupable_item
      groupable_item *> in_zone_groupable_item
      in_zone_groupable_item = product_definition
  - attribute: zone  # 5.1.1.6
    assertion_to: Zone_element_definition
    aimelt: PATH
    refpath: |-
      group <-
      group_assignment.assigned_group
      group_assignment =>
      applied_group_assignment
      applied_group_assignment.items[i] ->
      groupable_item
      groupable_item *> in_zone_groupable_item
      in_zone_groupable_item = product_definition
      {product_definition
      product_definition.frame_of_reference ->
      product_definition_context <=
      application_context_element
      application_context_element.name = 'zone definition'}

- entity: Zone_breakdown  # 5.1.2
  aimelt: product
  source: ISO 10303-41
  refpath: |-
    product
    {product <-
    product_related_product_category.products[i]
    product_related_product_category <=
    product_category
    product_category.name = 'zone breakdown'}

- entity: Zone_breakdown_context  # 5.1.3
  aimelt: zone_breakdown_context
  source: ISO/TS 10303-1214
  refpath: |-
    zone_breakdown_context <=
    breakdown_context
  aa:
  - attribute: breakdown  # 5.1.3.1
    assertion_to: Zone_breakdown_version
    aimelt: PATH
    refpath: |-
      [zone_breakdown_context <=
      breakdown_context <=
      product_definition_relationship
      product_definition_relationship.relating_product_definition ->
      product_definition
      product_definition.formation ->
      product_definition_formation]
      [zone_breakdown_context <=
      breakdown_context <=
      product_definition_relationship
      product_definition_relationship.relating_product_definition ->
      product_definition]
  - attribute: breakdown_element  # 5.1.3.2
    assertion_to: Zone_element_definition
    aimelt: PATH
    refpath: |-
      zone_breakdown_context <=
      breakdown_context <=
      product_definition_relationship
      product_definition_relationship.related_product_definition ->
      product_definition
      {product_definition
      product_definition.frame_of_reference ->
      product_definition_context <=
      application_context_element
      application_context_element.name = 'zone definition'}

- entity: Zone_breakdown_version  # 5.1.4
  aimelt: "[product_definition_formation] [product_definition]"
  source: ISO 10303-41
  aa:
  - attribute: of_product  # 5.1.4.1
    assertion_to: Zone_breakdown
    aimelt: PATH
    refpath: |-
      [product_definition_formation
      product_definition_formation.of_product ->
      product
      {product <-
      product_related_product_category.products[i]
      product_related_product_category <=
      product_category
      product_category.name = 'zone breakdown'}]
      [product_definition
      product_definition.formation ->
      product_definition_formation
      product_definition_formation.of_product ->
      product
      {product <-
      product_related_product_category.products[i]
      product_related_product_category <=
      product_category
      product_category.name = 'zone breakdown'}]

- entity: Zone_element  # 5.1.5
  aimelt: product
  source: ISO 10303-41
  refpath: |-
    product
    {product <-
    product_related_product_category.products[i]
    product_related_product_category <=
    product_category
    product_category.name = 'zone element'}

- entity: Zone_element_definition  # 5.1.6
  aimelt: product_definition
  source: ISO 10303-41
  refpath: |-
    product_definition
    {product_definition
    product_definition.frame_of_reference ->
    product_definition_context <=
    application_context_element
    application_context_element.name = 'zone definition'}
  aa:
  - attribute: defined_version  # 5.1.6.1
    assertion_to: Zone_element_version
    aimelt: PATH
    refpath: |-
      product_definition
      {product_definition
      product_definition.frame_of_reference ->
      product_definition_context <=
      application_context_element
      application_context_element.name = 'zone definition'}
      product_definition.formation ->
      product_definition_formation

- entity: Zone_element_usage  # 5.1.7
  aimelt: zone_element_usage
  source: ISO/TS 10303-1214
  refpath: |-
    zone_element_usage <=
    breakdown_element_usage
  aa:
  - attribute: child_element  # 5.1.7.1
    assertion_to: Zone_element_definition
    aimelt: PATH
    refpath: |-
      zone_element_usage <=
      breakdown_element_usage <=
      product_definition_relationship
      product_definition_relationship.related_product_definition ->
      product_definition
      {product_definition
      product_definition.frame_of_reference ->
      product_definition_context <=
      application_context_element
      application_context_element.name = 'zone definition'}
  - attribute: parent_element  # 5.1.7.2
    assertion_to: Zone_element_definition
    aimelt: PATH
    refpath: |-
      zone_element_usage <=
      breakdown_element_usage <=
      product_definition_relationship
      product_definition_relationship.relating_product_definition ->
      product_definition
      {product_definition
      product_definition.frame_of_reference ->
      product_definition_context <=
      application_context_element
      application_context_element.name = 'zone definition'}

- entity: Zone_element_version  # 5.1.8
  aimelt: product_definition_formation
  source: ISO 10303-41
  aa:
  - attribute: of_product  # 5.1.8.1
    assertion_to: Zone_element
    aimelt: PATH
    refpath: |-
      product_definition_formation
      product_definition_formation.of_product ->
      product
      {product <-
      product_related_product_category.products[i]
      product_related_product_category <=
      product_category
      product_category.name = 'zone element'}
