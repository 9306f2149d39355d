# CO1: AP203's assignment.
#! schema CONFIG_CONTROL_DESIGN
objects:
  Product:
    pump: {id: P-1, description: ''}
  Product_version:
    pump_a: {id: A, description: '', of_product: pump}
  Contract:
    frame: {id: K-1, purpose: supply, kind: fixed_price}
  Contract_assignment:
    of_pump: {assigned_contract: frame, items: [pump_a]}
