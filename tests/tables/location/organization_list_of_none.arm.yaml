# L6: an empty list is a head with no members.
objects:
  Organization:
    yard: {name: Yard}
  Organization_based_location_representation:
    in_yard: {organization_for_location: yard, location_identifications: []}
  Location:
    store: {name: Store, alternative_location_representations: [in_yard]}
