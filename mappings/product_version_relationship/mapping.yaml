# ISO/TS 10303-1020, Product version relationship.
ae:
- entity: Product_version_relationship
  aimelt: product_definition_formation_relationship
  aa:
  - {attribute: relation_type, aimelt: product_definition_formation_relationship.name}
  - {attribute: description, aimelt: product_definition_formation_relationship.description}
  - attribute: relating_version
    assertion_to: Product_version
    refpath: |-
      product_definition_formation_relationship.relating_product_definition_formation ->
      product_definition_formation
  - attribute: related_version
    assertion_to: Product_version
    refpath: |-
      product_definition_formation_relationship.related_product_definition_formation ->
      product_definition_formation

- entity: Supplied_part_relationship
  aimelt: product_definition_formation_relationship
  refpath: |-
    {(product_definition_formation_relationship.name = 'supplied item')
     (product_definition_formation_relationship.name = 'supplied document')}
