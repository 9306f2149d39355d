# Documents, and what they describe. docs/view-format.md has the keys.
version: 1
views:
  documents:
    about: documents, with a row for each version and file
    root: Document
    key: id
    objects:
      version: {path: <- Document_version.of_product, always: true, each: true, new: {id: '1'}}
      form:
        path: version <- Digital_document_definition.associated_document_version
        new:
          id: digital
          initial_context: {same: {View_definition_context: {application_domain: document management, life_cycle_stage: support}}}
      copy: {path: form.files, each: true, own: true}
    columns:
      id: id
      version: version.id
      name: name
      description: description
      file: copy.id

  files:
    about: digital files, and where they are kept
    root: Digital_file
    key: id
    objects:
      place:
        path: <- External_source_identification.item
        make: File_location_identification
        new: {external_id: $id, source_type: external document id and location}
    columns:
      id: id
      version: version
      kind: contained_data_type
      source: place.source_id

  document_items:
    about: the documents and files that describe each item
    needs: [Document_assignment, Part]
    root: Document_assignment [not assigned_document [is Referenced_document]]
    key: [item, document]
    columns:
      item:
        path: is_assigned_to
        refers: [parts.definition, parts.version, parts, "individuals?", "zones?", "locations?", "work_orders?", "activities?"]
      document: {path: assigned_document, refers: [documents.version, documents, files]}
      role: role
