# Where the ARM keeps measures and units. docs/view-format.md has the keys.
version: 1
units:
  value: Value_with_unit.value_component
  unit: Value_with_unit.unit
  name: Unit.name
  is_si: Unit.si_unit
  factor: Conversion_based_unit.conversion_factor
  elements: Derived_unit.elements
  base: Derived_unit_element.base_unit
  exponent: Derived_unit_element.exponent
  other: Context_dependent_unit
  si:
    Length_unit: metre
    Mass_unit: gram
    Time_unit: second
    Electric_current_unit: ampere
    Thermodynamic_temperature_unit: [kelvin, degree celsius]
    Amount_of_substance_unit: mole
    Luminous_intensity_unit: candela
    Plane_angle_unit: radian
    Solid_angle_unit: steradian
    Unit: [hertz, newton, pascal, joule, watt, coulomb, volt, farad, ohm, siemens, weber, tesla,
      henry, lumen, lux, becquerel, gray, sievert]
  tags: {Length_unit: length_measure, Plane_angle_unit: plane_angle_measure}
  converted:
    degree: [0.017453292519943295, radian]
    inch: [25.4, millimetre]
    foot: [304.8, millimetre]
    pound: [0.45359237, kilogram]
    tonne: [1000, kilogram]
    minute: [60, second]
    hour: [3600, second]
  symbols: {mm: millimetre, cm: centimetre, m: metre, km: kilometre, in: inch, inches: inch,
    ft: foot, feet: foot, mg: milligram, g: gram, kg: kilogram, lb: pound, s: second, min: minute,
    h: hour, °: degree, deg: degree, rad: radian, °C: degree celsius, K: kelvin, A: ampere,
    V: volt, W: watt, kW: kilowatt, N: newton, kN: kilonewton, Pa: pascal, kPa: kilopascal,
    MPa: megapascal, Hz: hertz}
  # A quantity in one of these is a number of pieces.
  counts: ['', '1', count, each, ea, item, items, part, parts, pc, pcs, piece, pieces, unit, units]
