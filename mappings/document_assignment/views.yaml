# The files that hold the shapes of parts. docs/view-format.md has the keys.
version: 1
files:
- of: Digital_file
  nodes:
  - <- Document_assignment.assigned_document .is_assigned_to
  - <- Document_assignment.assigned_document .also_assigned_to
  - <- Digital_document_definition.files <- Document_assignment.assigned_document .is_assigned_to
  - <- Digital_document_definition.files .associated_document_version <- Document_assignment.assigned_document .is_assigned_to
  name: [<- File_location_identification.item .external_id, id]
  folder: <- File_location_identification.item .source_id
- of: Referenced_document [kind = 'cad_filename']
  nodes: [described_views, <- Document_assignment.assigned_document .is_assigned_to]
  name: [id, name]
