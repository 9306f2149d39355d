# DD1, DD2: a digital, a physical and a general form of one version, and where one is kept.
objects:
  Document:
    manual: {id: D-1, name: Manual}
  Document_version:
    manual_2: {id: '2', of_product: manual}
  View_definition_context:
    support: {application_domain: support, life_cycle_stage: use}
  Digital_file:
    pdf: {id: pump.pdf}
  Hardcopy:
    binder: {id: Binder 1}
  Digital_document_definition:
    digital: {id: E, description: On screen, initial_context: support, associated_document_version: manual_2, files: [pdf]}
  Physical_document_definition:
    paper: {id: P, initial_context: support, associated_document_version: manual_2, components: [binder]}
  Document_definition:
    general: {id: G, initial_context: support, associated_document_version: manual_2}
  Document_location_identification:
    kept: {source_id: Bridge, source_type: room, item: paper}
