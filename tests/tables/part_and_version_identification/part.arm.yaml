# P1: a part gets the category 'part', unless it is a raw material. A plain product gets none.
objects:
  Part:
    nut: {id: N-1, name: Nut}
    steel: {id: S235}
  Product:
    pump: {id: P-1}
  Part_version:
    nut_a: {id: A, of_product: nut}
  Product_version:
    pump_a: {id: A, of_product: pump}
  Product_category:
    raw: {name: raw material}
  Product_category_assignment:
    raws: {category: raw, products: [steel]}
