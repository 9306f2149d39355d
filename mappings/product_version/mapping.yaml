# ISO/TS 10303-1018, Product version.
# From public transcriptions of the table, not from the printed standard.
ae:
- entity: Product_version
  aimelt: product_definition_formation
  source: ISO 10303-41
  aa:
  - {attribute: id, aimelt: product_definition_formation.id}
  - {attribute: description, aimelt: product_definition_formation.description}
  - attribute: of_product
    assertion_to: Product
    aimelt: PATH
    refpath: |-
      product_definition_formation.of_product -> product
