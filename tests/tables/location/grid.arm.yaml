# L3, L10: the location becomes a characterized object. A coordinate and its value are one instance.
objects:
  Length_unit:
    metre: {name: metre, si_unit: true}
  Regional_grid_location_representation:
    grid: {name: UTM 32V, description: Southern Norway}
  Regional_coordinate:
    east:
      name: easting
      coordinate_value: {Value_with_unit: {unit: metre, value_component: {length_measure: 500.0}}}
      grid_system: grid
    north:
      name: northing
      coordinate_value: {Value_with_unit: {unit: metre, value_component: {length_measure: 700.0}}}
      grid_system: grid
  Location:
    mast: {name: Mast, description: On the hill, alternative_location_representations: [grid]}
