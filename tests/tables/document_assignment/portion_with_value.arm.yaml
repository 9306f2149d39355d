# DA4: a portion whose two texts differ.
#! read-only
objects:
  Product:
    pump: {id: P-1}
  Digital_file:
    pdf: {id: pump.pdf}
  Partial_document_assignment:
    of_file: {assigned_document: pdf, document_portion: Page 4, is_assigned_to: pump, role: read}
