# L11: an assignment needs a location.
#! arm2mim error missing-in-mim: L11
objects:
  Organization:
    yard: {name: Yard}
  Organization_based_location_representation:
    in_yard: {organization_for_location: yard, location_identifications: []}
