# ISO/TS 10303-1016, Product categorization.
# From public transcriptions of the table, not from the printed standard.
ae:
- entity: Product_category
  aimelt: product_category
  source: ISO 10303-41
  aa:
  - {attribute: id, aimelt: product_category.id}
  - {attribute: name, aimelt: product_category.name}
  - {attribute: description, aimelt: product_category.description}

- entity: Product_category_hierarchy
  aimelt: product_category_relationship
  source: ISO 10303-41
  refpath: |-
    product_category_relationship
    {product_category_relationship.name = 'hierarchy'}
  aa:
  - attribute: super_category
    assertion_to: Product_category
    aimelt: PATH
    refpath: |-
      product_category_relationship.category -> product_category
  - attribute: sub_category
    assertion_to: Product_category
    aimelt: PATH
    refpath: |-
      product_category_relationship.sub_category -> product_category
