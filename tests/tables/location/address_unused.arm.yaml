# L9: with no location, only the address comes back.
#! arm2mim warning object-lost: by_post
objects:
  Address:
    office: {town: Bergen}
  Address_based_location_representation:
    by_post: {postal_address: office}
