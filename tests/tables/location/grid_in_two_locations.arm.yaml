# L3: the grid is shared, and each location has its own property.
objects:
  Length_unit:
    metre: {name: metre, si_unit: true}
  Regional_grid_location_representation:
    grid: {name: Chart}
  Regional_coordinate:
    east:
      name: easting
      coordinate_value: {Value_with_unit: {unit: metre, value_component: {length_measure: 5.0}}}
      grid_system: grid
  Location:
    mast: {name: Mast, alternative_location_representations: [grid]}
    hut: {name: Hut, alternative_location_representations: [grid]}
