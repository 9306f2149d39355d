# S6: a property of a category.
#! read-only
objects:
  Product:
    switch: {id: S}
  Product_category:
    switches: {name: switch}
  Product_category_assignment:
    members: {category: switches, products: [switch]}
  Assigned_property:
    poles: {name: poles, described_element: switches}
