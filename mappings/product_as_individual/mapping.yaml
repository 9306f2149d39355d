# ISO/TS 10303-1164, Product as individual, in the edition of AP239.
ae:
- entity: Product_as_individual
  aimelt: product_as_individual
  refpath: |-
    product_as_individual <= product
    {product <- product_related_product_category.products[i]
     product_category.name = 'physically realized product'}

- {entity: Product_as_individual_version, aimelt: product_as_individual_version}
- {entity: Product_as_planned, aimelt: product_as_planned}
- {entity: Product_as_realized, aimelt: product_as_realized}
- {entity: Product_as_individual_view, aimelt: product_as_individual_view}

- entity: Product_design_to_individual
  aimelt: product_design_to_individual
  aa:
  - attribute: product_design
    assertion_to: Product
    aimelt: PATH
    refpath: product_relationship.relating_product -> product
  - attribute: individual_product
    assertion_to: Product_as_individual
    aimelt: PATH
    refpath: product_relationship.related_product -> product => product_as_individual

- entity: Product_design_version_to_individual
  aimelt: product_design_version_to_individual
  aa:
  - attribute: product_design_version
    assertion_to: Product_version
    aimelt: PATH
    refpath: |-
      product_definition_formation_relationship.relating_product_definition_formation ->
      product_definition_formation
  - attribute: individual_product
    assertion_to: Product_as_individual_version
    aimelt: PATH
    refpath: |-
      product_definition_formation_relationship.related_product_definition_formation ->
      product_definition_formation => product_as_individual_version

- entity: Product_planned_to_realized
  aimelt: product_planned_to_realized
  aa:
  - attribute: planned_product
    assertion_to: Product_as_planned
    aimelt: PATH
    refpath: |-
      product_definition_formation_relationship.relating_product_definition_formation ->
      product_definition_formation => product_as_planned
  - attribute: realized_product
    assertion_to: Product_as_realized
    aimelt: PATH
    refpath: |-
      product_definition_formation_relationship.related_product_definition_formation ->
      product_definition_formation => product_as_realized
