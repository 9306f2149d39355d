# L10: a grid needs no location. Each coordinate gets its own copy of a shared value.
objects:
  Length_unit:
    metre: {name: metre, si_unit: true}
  Value_with_unit:
    half: {unit: metre, value_component: {length_measure: 500.0}}
  Regional_grid_location_representation:
    grid: {name: UTM 32V}
  Regional_coordinate:
    east: {name: easting, coordinate_value: half, grid_system: grid}
    north: {name: northing, coordinate_value: half, grid_system: grid}
