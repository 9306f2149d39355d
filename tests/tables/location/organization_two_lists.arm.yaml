# L6: each list has a role of its own, and a member of both is written twice.
objects:
  Organization:
    yard: {name: Yard}
  Organizational_location_identification:
    building: {identification_type: building, location_value: '7'}
    room: {identification_type: room, location_value: '101'}
  Organization_based_location_representation:
    inwards: {organization_for_location: yard, location_identifications: [building, room]}
    outwards: {organization_for_location: yard, location_identifications: [room, building]}
  Location:
    store: {name: Store, alternative_location_representations: [inwards, outwards]}
