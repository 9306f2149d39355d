# V1, V6: a unit that is both derived and an SI unit, as later editions of part 41 write the hertz.
#! read-only
objects:
  Time_unit: {second: {name: second, si_unit: true}}
  Derived_unit:
    hertz: {name: kilohertz, si_unit: true, elements: [{Derived_unit_element: {base_unit: second, exponent: -1.0}}]}
