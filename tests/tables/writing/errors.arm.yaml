# One run reports a wrong type, a missing value, a broken bound and an unknown label.
#! arm2mim error wrong-type: of_product
#! arm2mim error missing-value: name
#! arm2mim error broken-bound: products
#! arm2mim error unknown-label: pomp
objects:
  Organization:
    yard: {id: O-1}
  Product_version:
    a: {id: A, of_product: yard}
    b: {id: B, of_product: pomp}
  Product_category_assignment:
    none: {category: {Product_category: {name: part}}, products: []}
