# V1, V6: an SI unit of each kind, and one of no kind.
objects:
  Length_unit: {length: {name: millimetre, si_unit: true}}
  Mass_unit: {mass: {name: kilogram, si_unit: true}}
  Time_unit: {time: {name: second, si_unit: true}}
  Electric_current_unit: {current: {name: microampere, si_unit: true}}
  Thermodynamic_temperature_unit:
    absolute: {name: kelvin, si_unit: true}
    everyday: {name: degree_celsius, si_unit: true}
  Amount_of_substance_unit: {amount: {name: mole, si_unit: true}}
  Luminous_intensity_unit: {light: {name: candela, si_unit: true}}
  Plane_angle_unit: {angle: {name: radian, si_unit: true}}
  Solid_angle_unit: {cone: {name: steradian, si_unit: true}}
  Unit: {pressure: {name: megapascal, si_unit: true}}
