# L1, L4, L9: only an address that an assignment lists is a representation.
#! arm2mim note select-extension: L1
objects:
  Address:
    office: {town: Bergen}
    elsewhere: {town: Oslo}
  Address_based_location_representation:
    by_post: {postal_address: office}
  Location:
    store: {name: Store, alternative_location_representations: [by_post]}
