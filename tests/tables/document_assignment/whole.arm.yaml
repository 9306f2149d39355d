# DA2, DA3: each kind of document, and an assignment to two items.
objects:
  Product:
    pump: {id: P-1}
  Product_version:
    pump_a: {id: A, of_product: pump}
  Document:
    manual: {id: D-1, name: Manual}
  Document_version:
    manual_2: {id: '2', of_product: manual}
  View_definition_context:
    support: {application_domain: support, life_cycle_stage: use}
  Digital_file:
    pdf: {id: pump.pdf}
  Document_definition:
    english: {id: en, initial_context: support, associated_document_version: manual_2}
  Referenced_document:
    norm: {id: ISO 5199}
  Document_assignment:
    of_document: {assigned_document: manual, is_assigned_to: pump, role: manual}
    of_version: {assigned_document: manual_2, is_assigned_to: pump, role: ''}
    of_definition: {assigned_document: english, is_assigned_to: pump, role: ''}
    of_file: {assigned_document: pdf, is_assigned_to: pump, role: ''}
    of_norm: {assigned_document: norm, is_assigned_to: pump, also_assigned_to: [pump_a], role: ''}
