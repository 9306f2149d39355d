# V3: a number gets the measure of its unit's kind. A length or an angle would read back as another
# type, so these are numeric measures.
objects:
  Mass_unit: {gram: {name: gram, si_unit: true}}
  Time_unit: {second: {name: second, si_unit: true}}
  Electric_current_unit: {ampere: {name: ampere, si_unit: true}}
  Thermodynamic_temperature_unit: {kelvin: {name: kelvin, si_unit: true}}
  Amount_of_substance_unit: {mole: {name: mole, si_unit: true}}
  Luminous_intensity_unit: {candela: {name: candela, si_unit: true}}
  Solid_angle_unit: {steradian: {name: steradian, si_unit: true}}
  Ratio_unit: {ratio: {name: '', si_unit: false}}
  Length_unit: {metre: {name: metre, si_unit: true}}
  Plane_angle_unit: {radian: {name: radian, si_unit: true}}
  Value_with_unit:
    v1: {unit: gram, value_component: {any_number_value: 1}}
    v2: {unit: second, value_component: {any_number_value: 2}}
    v3: {unit: ampere, value_component: {any_number_value: 3}}
    v4: {unit: kelvin, value_component: {any_number_value: 4}}
    v5: {unit: mole, value_component: {any_number_value: 5}}
    v6: {unit: candela, value_component: {any_number_value: 6}}
    v7: {unit: steradian, value_component: {any_number_value: 7}}
    v8: {unit: ratio, value_component: {any_number_value: 8}}
    v9: {unit: metre, value_component: {any_number_value: 9}}
    v10: {unit: radian, value_component: {any_number_value: 10}}
