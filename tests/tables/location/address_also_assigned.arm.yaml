# One instance is the address, its assignment to an organization and a location's representation.
#! read-only
objects:
  Organization:
    yard: {name: Yard}
  Address:
    office: {name: Office, town: Bergen}
  Address_assignment:
    post: {assigned_address: office, located_person_organizations: [yard]}
  Address_based_location_representation:
    by_post: {postal_address: office}
  Location:
    store: {name: Store, alternative_location_representations: [by_post]}
