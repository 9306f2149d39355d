# An alias is known by its role.
objects:
  Product:
    pump: {id: P-1}
  Alias_identification:
    theirs: {identifier: X-9, description: At the supplier, items: [pump]}
