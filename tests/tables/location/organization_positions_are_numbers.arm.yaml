# L6: position 10 comes after position 9.
#! read-only
objects:
  Organization:
    yard: {name: Yard}
  Organizational_location_identification:
    room: {identification_type: room, location_value: '101'}
    shelf: {identification_type: shelf, location_value: C}
  Organization_based_location_representation:
    in_yard: {organization_for_location: yard, location_identifications: [room, shelf]}
  Location:
    store: {name: Store, alternative_location_representations: [in_yard]}
