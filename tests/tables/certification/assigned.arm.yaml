# The description is the MIM's purpose.
objects:
  Product:
    pump: {id: P-1}
  Product_version:
    pump_a: {id: A, of_product: pump}
  Certification:
    type_test: {name: T-7, description: Marine use, kind: type approval}
  Certification_assignment:
    of_pump: {assigned_certification: type_test, items: [pump_a], role: evidence}
