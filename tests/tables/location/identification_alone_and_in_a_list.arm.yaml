# L6: as a list of one it is its representation's instance, and in a longer list a member.
objects:
  Organization:
    yard: {name: Yard}
  Organizational_location_identification:
    building: {identification_type: building, location_value: '7'}
    room: {identification_type: room, location_value: '101'}
  Organization_based_location_representation:
    short: {organization_for_location: yard, location_identifications: [building]}
    long: {organization_for_location: yard, location_identifications: [building, room]}
  Location:
    store: {name: Store, alternative_location_representations: [short, long]}
