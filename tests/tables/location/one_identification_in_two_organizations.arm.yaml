# L6: each list of one gets its own copy.
objects:
  Organization:
    yard: {name: Yard}
    dock: {name: Dock}
  Organizational_location_identification:
    room: {identification_type: room, location_value: '101'}
  Organization_based_location_representation:
    in_yard: {organization_for_location: yard, location_identifications: [room]}
    in_dock: {organization_for_location: dock, location_identifications: [room]}
  Location:
    store: {name: Store, alternative_location_representations: [in_yard, in_dock]}
