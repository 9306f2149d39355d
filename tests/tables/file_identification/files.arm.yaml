# EI1, FI2: a file at a place has an external id there; without one, only the source is known.
objects:
  Digital_file:
    model: {id: lid.stp, version: '3', contained_data_type: geometry}
  Hardcopy:
    print: {id: Drawing 12}
  File_location_identification:
    on_disk: {source_id: parts, source_type: folder, item: model, external_id: lid.stp}
  External_source_identification:
    in_archive: {source_id: Cellar, source_type: archive, description: Shelf 4, item: print}
