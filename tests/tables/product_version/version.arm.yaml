# Two versions of one product.
objects:
  Product:
    pump: {id: P-1}
  Product_version:
    a: {id: A, description: First issue, of_product: pump}
    b: {id: B, of_product: pump}
