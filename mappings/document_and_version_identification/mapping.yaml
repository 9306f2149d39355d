# ISO/TS 10303-1121, Document and version identification.
ae:
- entity: Document
  aimelt: product
  refpath: |-
    product
    {product <- product_related_product_category.products[i] product_category.name = 'document'}

- entity: Document_version
  aimelt: product_definition_formation
  aa:
  - attribute: of_product
    assertion_to: Document
    aimelt: PATH
    refpath: product_definition_formation.of_product -> product
