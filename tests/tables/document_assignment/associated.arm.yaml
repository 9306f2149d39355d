# DA2: a view that lists its documents, as AP203 files name an external model.
objects:
  Product:
    pump: {id: P-1}
  Product_version:
    pump_a: {id: A, of_product: pump}
  View_definition_context:
    support: {application_domain: support, life_cycle_stage: use}
  Product_view_definition:
    view: {id: V, initial_context: support, defined_version: pump_a}
  Referenced_document:
    model: {id: M-1, name: pump.stp, description: Native model, kind: cad_filename, described_views: [view]}
