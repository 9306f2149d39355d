# EI1: a product's key in another system.
objects:
  Product:
    pump: {id: P-1}
  External_item_identification:
    key: {source_id: ERP, source_type: database, external_id: '4711', item: pump}
