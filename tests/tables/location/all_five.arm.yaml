# One location with a representation of each kind.
objects:
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Length_unit:
    metre: {name: metre, si_unit: true}
  Organization:
    yard: {name: Yard}
  Product: {ship: {id: P-1}}
  Global_location_representation:
    fix:
      latitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 1.1}}}
      longitude: {Value_with_unit: {unit: radian, value_component: {plane_angle_measure: 0.2}}}
  Address_based_location_representation:
    by_post: {postal_address: {Address: {town: Bergen}}}
  Organization_based_location_representation:
    in_yard:
      organization_for_location: yard
      location_identifications: [{Organizational_location_identification: {identification_type: dock, location_value: '2'}}]
  Product_based_location_identification:
    on_board: {location_identification: F41, referenced_product: ship}
  Regional_grid_location_representation:
    grid: {name: Chart}
  Regional_coordinate:
    east:
      name: easting
      coordinate_value: {Value_with_unit: {unit: metre, value_component: {length_measure: 5.0}}}
      grid_system: grid
  Location:
    seat: {name: Seat, alternative_location_representations: [fix, by_post, in_yard, on_board, grid]}
