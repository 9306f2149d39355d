# DA5, DA2: blank equivalences, to a document's version and to a product that is no document.
#! read-only
objects:
  Product:
    pump: {id: P-1}
  Document:
    manual: {id: D-1}
  Document_version:
    manual_2: {id: '2', of_product: manual}
  Referenced_document:
    sheet: {id: Sheet}
  Document_assignment:
    of_version: {assigned_document: manual_2, is_assigned_to: pump, role: ''}
    of_sheet: {assigned_document: sheet, is_assigned_to: pump, role: ''}
