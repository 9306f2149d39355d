# L6: each position has its own assignment.
objects:
  Organization:
    yard: {name: Yard}
  Organizational_location_identification:
    left: {identification_type: turn, location_value: left}
  Organization_based_location_representation:
    in_yard: {organization_for_location: yard, location_identifications: [left, left]}
  Location:
    store: {name: Store, alternative_location_representations: [in_yard]}
