# L6: only the reserved role makes an assignment a member of a list.
#! read-only
objects:
  Organization:
    yard: {name: Yard}
  Organization_based_location_representation:
    first:
      organization_for_location: yard
      location_identifications: [{Organizational_location_identification: {identification_type: room, location_value: '101'}}]
    second:
      organization_for_location: yard
      location_identifications: [{Organizational_location_identification: {identification_type: room, location_value: '102'}}]
  Location:
    store: {name: Store, alternative_location_representations: [first, second]}
