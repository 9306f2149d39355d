# DA1: AP203's reference, which has no role.
#! schema CONFIG_CONTROL_DESIGN
objects:
  Product:
    pump: {id: P-1, description: ''}
  Product_version:
    pump_a: {id: A, description: '', of_product: pump}
  Referenced_document:
    norm: {id: ISO 5199, description: '', kind: design_specification}
  Document_assignment:
    of_norm: {assigned_document: norm, is_assigned_to: pump, also_assigned_to: [pump_a], role: ''}
