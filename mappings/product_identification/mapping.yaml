# ISO/TS 10303-1017, Product identification.
# From public transcriptions of the table, not from the printed standard.
ae:
- entity: Product
  aimelt: product
  source: ISO 10303-41
  aa:
  - {attribute: id, aimelt: product.id}
  - {attribute: name, aimelt: product.name}
  - {attribute: description, aimelt: product.description}

- entity: Product_category_assignment
  aimelt: product_related_product_category
  source: ISO 10303-41
  aa:
  - attribute: category
    assertion_to: Product_category
    aimelt: IDENTICAL MAPPING
  - attribute: products
    assertion_to: Product
    aimelt: PATH
    refpath: |-
      product_related_product_category.products[i] -> product
