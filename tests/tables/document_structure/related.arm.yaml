# DS1: a relationship between two views of documents, and one between files.
objects:
  Document:
    manual: {id: D-1, name: Manual}
  Document_version:
    manual_2: {id: '2', of_product: manual}
  View_definition_context:
    support: {application_domain: support, life_cycle_stage: use}
  Digital_file:
    pdf: {id: pump.pdf}
    source: {id: pump.odt}
  File_relationship:
    made: {relation_type: derivation, description: Printed, relating_document_file: source, related_document_file: pdf}
  Document_definition:
    english: {id: en, initial_context: support, associated_document_version: manual_2}
    french: {id: fr, initial_context: support, associated_document_version: manual_2}
  Document_definition_relationship:
    translated: {relation_type: translation, description: By the yard, relating_document_definition: english, related_document_definition: french}
