# L6: the members return by their positions, whatever the order of the file.
objects:
  Organization:
    yard: {name: Yard}
  Organizational_location_identification:
    shelf: {identification_type: shelf, location_value: C}
    building: {identification_type: building, location_value: '7'}
    room: {identification_type: room, location_value: '101'}
  Organization_based_location_representation:
    in_yard: {organization_for_location: yard, location_identifications: [building, room, shelf]}
  Location:
    store: {name: Store, alternative_location_representations: [in_yard]}
