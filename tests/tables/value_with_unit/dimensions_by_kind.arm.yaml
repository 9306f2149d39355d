# V2: the kind gives the dimensions. With no kind they are zero, as a ratio's are.
objects:
  Context_dependent_unit+Length_unit: {length: {name: pace, si_unit: false}}
  Context_dependent_unit+Mass_unit: {mass: {name: sack, si_unit: false}}
  Context_dependent_unit+Time_unit: {time: {name: shift, si_unit: false}}
  Context_dependent_unit+Electric_current_unit: {current: {name: load, si_unit: false}}
  Context_dependent_unit+Thermodynamic_temperature_unit: {heat: {name: mark, si_unit: false}}
  Amount_of_substance_unit+Context_dependent_unit: {amount: {name: dose, si_unit: false}}
  Context_dependent_unit+Luminous_intensity_unit: {light: {name: lamp, si_unit: false}}
  Context_dependent_unit+Ratio_unit: {ratio: {name: share, si_unit: false}}
  Context_dependent_unit: {count: {name: each, si_unit: false}}
