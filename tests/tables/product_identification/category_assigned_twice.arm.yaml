# Each assignment is the category's own instance, so each gets a copy, with its id.
objects:
  Product:
    pump: {id: P-1}
    valve: {id: P-2}
  Product_category:
    part: {id: K-1, name: part}
  Product_category_assignment:
    pumps: {category: part, products: [pump]}
    valves: {category: part, products: [valve]}
