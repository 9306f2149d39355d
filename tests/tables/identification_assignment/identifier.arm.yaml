# Role and description share the identification_role.
objects:
  Product:
    pump: {id: P-1}
  Identification_assignment:
    stock: {identifier: 4320-01, role: stock number, description: NATO, items: [pump]}
