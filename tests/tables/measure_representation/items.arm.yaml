# M1, M3, M4: each kind of item, and the measure that each name gets.
objects:
  Length_unit:
    centimetre: {name: centimetre, si_unit: true}
  Mass_unit:
    gram: {name: gram, si_unit: true}
  Derived_unit_element:
    of_mass: {base_unit: gram, exponent: 1}
    per_cube: {base_unit: centimetre, exponent: -3}
    cube: {base_unit: centimetre, exponent: 3}
    square: {base_unit: centimetre, exponent: 2}
  Derived_unit:
    per_volume: {name: '', si_unit: false, elements: [of_mass, per_cube]}
    cubic: {name: '', si_unit: false, elements: [cube]}
    squared: {name: '', si_unit: false, elements: [square]}
  Numerical_item_with_unit:
    density: {name: density measure, unit: per_volume, value_component: {any_number_value: 7.85}}
    volume: {name: volume measure, unit: cubic, value_component: {any_number_value: 8}}
    area: {name: surface area measure, unit: squared, value_component: {any_number_value: 24}}
    weight: {name: Weight, unit: gram, value_component: {any_number_value: 62.8}}
    other: {name: Capacity, unit: cubic, value_component: {any_number_value: 1}}
  Numerical_item_with_global_unit:
    length: {value_component: {length_measure: 2}}
    angle: {value_component: {plane_angle_measure: 0.5}}
    text: {value_component: {any_string_value: fine}}
    number: {value_component: {any_number_value: 1.5}}
  Boolean_representation_item:
    bought: {name: Bought, the_value: true}
  Integer_representation_item:
    holes: {name: Holes, the_value: 4}
  Real_representation_item:
    factor: {name: Factor, the_value: 0.25}
  Numerical_representation_context:
    context: {id: '', kind: '', units: [centimetre]}
  Representation:
    values:
      name: ''
      context_of_items: context
      items: [density, volume, area, weight, other, length, angle, text, number, bought, holes, factor]
