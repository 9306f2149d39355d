objects:
  Product:
    pump: {id: P-1}
  Product_version:
    a: {id: A, of_product: pump}
    b: {id: B, of_product: pump}
  Product_version_relationship:
    next: {relation_type: sequence, description: Stronger seal, relating_version: a, related_version: b}
  Supplied_part_relationship:
    item: {relation_type: supplied item, relating_version: b, related_version: a}
    document: {relation_type: supplied document, relating_version: b, related_version: a}
