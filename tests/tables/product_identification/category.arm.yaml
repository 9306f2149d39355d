# The assignment and its category are one instance.
objects:
  Product:
    pump: {id: P-1}
    valve: {id: P-2}
  Product_category:
    part: {name: part}
  Product_category_assignment:
    parts: {category: part, products: [pump, valve]}
