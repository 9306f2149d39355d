# One pump, from its design through its plan to what was made.
objects:
  Product:
    pump: {id: P-1}
  Product_version:
    pump_a: {id: A, of_product: pump}
  Product_as_individual:
    serial: {id: SN-7}
  Product_as_planned:
    planned: {id: plan, of_product: serial}
  Product_as_realized:
    made: {id: built, of_product: serial}
  View_definition_context:
    support: {application_domain: support, life_cycle_stage: use}
  Product_as_individual_view:
    view: {id: V, initial_context: support, defined_version: made}
  Product_design_to_individual:
    of_design: {product_design: pump, individual_product: serial}
  Product_design_version_to_individual:
    of_version: {product_design_version: pump_a, individual_product: made}
  Product_planned_to_realized:
    as_planned: {planned_product: planned, realized_product: made}
