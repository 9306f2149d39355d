# ISO/TS 10303-1022, Part and version identification. The corrections are in errata.yaml.
ae:
- entity: Part
  aimelt: product
  refpath: |-
    {product <- product_related_product_category.products[i]
     (product_related_product_category.name = 'part')
     (product_related_product_category.name = 'raw material')}

- entity: Part_version
  aimelt: product_definition_formation
  aa:
  - attribute: of_product
    assertion_to: Part
    refpath: product_definition_formation.of_product -> product

# A second form of the entity of part 1016, for erratum P2.
- entity: Product_category_hierarchy
  aimelt: product_category_relationship
