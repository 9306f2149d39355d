# A coordinate must not turn the conversion factor of a unit into an item.
objects:
  Length_unit:
    metre: {name: metre, si_unit: true}
  Value_with_unit:
    mile: {unit: metre, value_component: {length_measure: 1852.0}}
  Conversion_based_unit+Length_unit:
    nautical_mile: {name: nautical mile, si_unit: false, conversion_factor: mile}
  Regional_grid_location_representation:
    grid: {name: Chart}
  Regional_coordinate:
    east: {name: easting, coordinate_value: mile, grid_system: grid}
