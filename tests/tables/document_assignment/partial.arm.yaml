# A portion of each kind of document. The MIM names the portion twice.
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
  Partial_document_assignment:
    of_document: {assigned_document: manual, document_portion: Care, is_assigned_to: pump, role: read}
    of_version: {assigned_document: manual_2, document_portion: Part 2, is_assigned_to: pump, role: read}
    of_definition: {assigned_document: english, document_portion: Index, is_assigned_to: pump, role: read}
    of_file: {assigned_document: pdf, document_portion: Page 4, is_assigned_to: pump, role: read}
    of_norm: {assigned_document: norm, document_portion: Annex A, is_assigned_to: pump, also_assigned_to: [pump_a], role: read}
