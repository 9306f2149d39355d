# L11: the copy for the second location has the identification too.
objects:
  Organization:
    yard: {name: Yard}
  Organizational_location_identification:
    room: {identification_type: room, location_value: '101'}
  Organization_based_location_representation:
    in_yard: {organization_for_location: yard, location_identifications: [room]}
  Location:
    store: {name: Store, alternative_location_representations: [in_yard]}
    office: {name: Office, alternative_location_representations: [in_yard]}
