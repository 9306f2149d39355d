# L6, L11: each location gets the whole list.
objects:
  Organization:
    yard: {name: Yard}
  Organizational_location_identification:
    building: {identification_type: building, location_value: '7'}
    room: {identification_type: room, location_value: '101'}
  Organization_based_location_representation:
    in_yard: {organization_for_location: yard, location_identifications: [building, room]}
  Location:
    store: {name: Store, alternative_location_representations: [in_yard]}
    office: {name: Office, alternative_location_representations: [in_yard]}
