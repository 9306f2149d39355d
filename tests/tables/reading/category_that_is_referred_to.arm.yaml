# A category that a hierarchy refers to is no scaffolding.
objects:
  Zone_element:
    hold: {id: Z-1}
  Product_category:
    spaces: {name: space}
    zones: {name: zone element}
  Product_category_assignment:
    all: {category: zones, products: [hold]}
  Product_category_hierarchy:
    within: {super_category: spaces, sub_category: zones}
