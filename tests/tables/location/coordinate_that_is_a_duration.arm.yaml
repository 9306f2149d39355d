# The value's own type joins the coordinate's.
objects:
  Time_unit: {second: {name: second, si_unit: true}}
  Regional_grid_location_representation:
    grid: {name: Timetable}
  Regional_coordinate:
    lag:
      name: lag
      coordinate_value: {Duration: {unit: second, value_component: {any_number_value: 5}}}
      grid_system: grid
