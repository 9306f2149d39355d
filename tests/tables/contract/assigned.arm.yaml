# The id is the MIM's name.
objects:
  Product:
    pump: {id: P-1}
  Product_version:
    pump_a: {id: A, of_product: pump}
  Contract:
    frame: {id: K-1, purpose: supply, kind: fixed_price}
    call_off: {id: K-2, purpose: spares, kind: cost_plus}
  Contract_relationship:
    under: {relating_contract: frame, related_contract: call_off}
  Contract_assignment:
    of_pump: {assigned_contract: frame, items: [pump_a]}
