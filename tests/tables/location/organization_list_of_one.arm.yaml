# L4, L5, L6, L7, L12: the representation and its one identification are one assignment.
objects:
  Organization:
    yard: {name: Yard}
  Organizational_location_identification:
    room: {identification_type: room, location_value: '101'}
  Organization_based_location_representation:
    in_yard: {organization_for_location: yard, location_identifications: [room]}
  Location:
    store: {name: Store, alternative_location_representations: [in_yard]}
