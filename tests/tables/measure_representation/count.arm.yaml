# M1: any other measure is read as a number, also the ratio that CAD systems write as a density.
#! read-only
objects:
  Numerical_item_with_global_unit:
    count: {name: number of children, value_component: {any_number_value: 3}}
  Mass_unit:
    gram: {name: gram, si_unit: true}
  Length_unit:
    centimetre: {name: centimetre, si_unit: true}
  Derived_unit_element:
    of_mass: {base_unit: gram, exponent: 1}
    per_cube: {base_unit: centimetre, exponent: -3}
  Derived_unit:
    per_volume: {name: '', si_unit: false, elements: [of_mass, per_cube]}
  Numerical_item_with_unit:
    density: {name: density measure, unit: per_volume, value_component: {any_number_value: 7.85}}
