# CE1: AP203's assignment, which has no role.
#! schema CONFIG_CONTROL_DESIGN
objects:
  Product:
    pump: {id: P-1, description: ''}
  Product_version:
    pump_a: {id: A, description: '', of_product: pump}
  Certification:
    supplier: {name: S-1, kind: part_supplier}
  Certification_assignment:
    of_pump: {assigned_certification: supplier, items: [pump_a], role: ''}
