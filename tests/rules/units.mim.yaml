# Each kind of unit, with its dimensions in the SI and with others, and a measure in each.
level: mim
objects:
  dimensional_exponents:
    none: {length_exponent: 0, mass_exponent: 0, time_exponent: 0, electric_current_exponent: 0, thermodynamic_temperature_exponent: 0, amount_of_substance_exponent: 0, luminous_intensity_exponent: 0}
    of_length: {length_exponent: 1, mass_exponent: 0, time_exponent: 0, electric_current_exponent: 0, thermodynamic_temperature_exponent: 0, amount_of_substance_exponent: 0, luminous_intensity_exponent: 0}
    of_named_area: {length_exponent: 2, mass_exponent: 0, time_exponent: 0, electric_current_exponent: 0, thermodynamic_temperature_exponent: 0, amount_of_substance_exponent: 0, luminous_intensity_exponent: 0}
    of_named_volume: {length_exponent: 3, mass_exponent: 0, time_exponent: 0, electric_current_exponent: 0, thermodynamic_temperature_exponent: 0, amount_of_substance_exponent: 0, luminous_intensity_exponent: 0}
  length_unit+si_unit:
    length: {name: metre} # keeps length_unit.WR1
    wrong_length: {name: newton} # breaks length_unit.WR1
  mass_unit+si_unit:
    mass: {name: gram, prefix: kilo} # keeps mass_unit.WR1, si_unit.WR1
    wrong_mass: {name: newton} # breaks mass_unit.WR1
    gram_alone: {name: gram} # keeps si_unit.WR1
    milligram_in_a_product: {name: gram, prefix: milli} # breaks si_unit.WR1
  si_unit+time_unit:
    time: {name: second} # keeps time_unit.WR1
    wrong_time: {name: newton} # breaks time_unit.WR1
  electric_current_unit+si_unit:
    electric_current: {name: ampere} # keeps electric_current_unit.WR1
    wrong_electric_current: {name: newton} # breaks electric_current_unit.WR1
  si_unit+thermodynamic_temperature_unit:
    thermodynamic_temperature: {name: kelvin} # keeps thermodynamic_temperature_unit.WR1
    wrong_thermodynamic_temperature: {name: newton} # breaks thermodynamic_temperature_unit.WR1
  amount_of_substance_unit+si_unit:
    amount_of_substance: {name: mole} # keeps amount_of_substance_unit.WR1
    wrong_amount_of_substance: {name: newton} # breaks amount_of_substance_unit.WR1
  luminous_intensity_unit+si_unit:
    luminous_intensity: {name: candela} # keeps luminous_intensity_unit.WR1
    wrong_luminous_intensity: {name: newton} # breaks luminous_intensity_unit.WR1
  luminous_flux_unit+si_unit:
    luminous_flux: {name: lumen} # keeps luminous_flux_unit.WR1
    wrong_luminous_flux: {name: newton} # breaks luminous_flux_unit.WR1
  plane_angle_unit+si_unit:
    plane_angle: {name: radian} # keeps plane_angle_unit.WR1
    wrong_plane_angle: {name: newton} # breaks plane_angle_unit.WR1
  si_unit+solid_angle_unit:
    solid_angle: {name: steradian} # keeps solid_angle_unit.WR1
    wrong_solid_angle: {name: newton} # breaks solid_angle_unit.WR1
  ratio_unit:
    ratio: {dimensions: none} # keeps ratio_unit.WR1
    wrong_ratio: {dimensions: of_length} # breaks ratio_unit.WR1
  derived_unit_element:
    mg_2: {unit: milligram_in_a_product, exponent: 2}
    m_2: {unit: length, exponent: 2}
    m_3: {unit: length, exponent: 3}
    m_1: {unit: length, exponent: 1}
    s_minus_1: {unit: time, exponent: -1}
    s_minus_2: {unit: time, exponent: -2}
    kg_minus_1: {unit: mass, exponent: -1}
    m_minus_2: {unit: length, exponent: -2}
    s_4: {unit: time, exponent: 4}
    A_2: {unit: electric_current, exponent: 2}
    s_3: {unit: time, exponent: 3}
    A_1: {unit: electric_current, exponent: 1}
    s_1: {unit: time, exponent: 1}
    kg_1: {unit: mass, exponent: 1}
    s_minus_3: {unit: time, exponent: -3}
    A_minus_1: {unit: electric_current, exponent: -1}
    cd_1: {unit: luminous_intensity, exponent: 1}
    A_minus_2: {unit: electric_current, exponent: -2}
    m_minus_1: {unit: length, exponent: -1}
  conversion_based_unit:
    inch: {name: inch, dimensions: of_length, conversion_factor: some_length} # keeps conversion_based_unit.WR1
    flat_inch: {name: inch, dimensions: none, conversion_factor: some_length} # breaks conversion_based_unit.WR1
  derived_unit:
    odd: {elements: [m_3, s_4]} # keeps derived_unit.WR1, derived_unit.WR2
    only_metre: {elements: [m_1]} # breaks derived_unit.WR1
    named_twice: {elements: [m_2]} # breaks derived_unit.WR2
  name_attribute:
    first_name: {attribute_value: a, named_item: named_twice}
    second_name: {attribute_value: b, named_item: named_twice}
    name_of_gray: {attribute_value: x, named_item: wrong_gray}
    name_of_farad: {attribute_value: x, named_item: wrong_farad}
    name_of_siemens: {attribute_value: x, named_item: wrong_siemens}
    name_of_sievert: {attribute_value: x, named_item: wrong_sievert}
    name_of_coulomb: {attribute_value: x, named_item: wrong_coulomb}
    name_of_volt: {attribute_value: x, named_item: wrong_volt}
    name_of_joule: {attribute_value: x, named_item: wrong_joule}
    name_of_newton: {attribute_value: x, named_item: wrong_newton}
    name_of_hertz: {attribute_value: x, named_item: wrong_hertz}
    name_of_lux: {attribute_value: x, named_item: wrong_lux}
    name_of_henry: {attribute_value: x, named_item: wrong_henry}
    name_of_weber: {attribute_value: x, named_item: wrong_weber}
    name_of_tesla: {attribute_value: x, named_item: wrong_tesla}
    name_of_watt: {attribute_value: x, named_item: wrong_watt}
    name_of_pascal: {attribute_value: x, named_item: wrong_pascal}
    name_of_becquerel: {attribute_value: x, named_item: wrong_becquerel}
    name_of_ohm: {attribute_value: x, named_item: wrong_ohm}
  area_unit:
    area: {elements: [m_2]} # keeps area_unit.WR1
    wrong_area: {elements: [m_3, s_4]} # breaks area_unit.WR1
  area_unit_edition_1:
    named_area: {dimensions: of_named_area} # keeps area_unit_edition_1.WR1
    wrong_named_area: {dimensions: of_named_volume} # breaks area_unit_edition_1.WR1
  volume_unit_edition_1:
    named_volume: {dimensions: of_named_volume} # keeps volume_unit_edition_1.WR1
    wrong_named_volume: {dimensions: of_named_area} # breaks volume_unit_edition_1.WR1
  volume_unit:
    volume: {elements: [m_3]} # keeps volume_unit.WR1
    wrong_volume: {elements: [m_3, s_4]} # breaks volume_unit.WR1
  velocity_unit:
    velocity: {elements: [m_1, s_minus_1]} # keeps velocity_unit.WR1
    wrong_velocity: {elements: [m_3, s_4]} # breaks velocity_unit.WR1
  acceleration_unit:
    acceleration: {elements: [m_1, s_minus_2]} # keeps acceleration_unit.WR1
    wrong_acceleration: {elements: [m_3, s_4]} # breaks acceleration_unit.WR1
  absorbed_dose_unit:
    absorbed_dose: {elements: [m_2, s_minus_2]} # keeps absorbed_dose_unit.WR1
    wrong_absorbed_dose: {elements: [m_3, s_4]} # breaks absorbed_dose_unit.WR1
  si_absorbed_dose_unit:
    gray: {name: gray, elements: [m_2, s_minus_2]} # keeps si_absorbed_dose_unit.WR1, si_absorbed_dose_unit.WR2
    wrong_gray: {name: mole, elements: [m_2, s_minus_2]} # breaks si_absorbed_dose_unit.WR1, si_absorbed_dose_unit.WR2
  capacitance_unit:
    capacitance: {elements: [kg_minus_1, m_minus_2, s_4, A_2]} # keeps capacitance_unit.WR1
    wrong_capacitance: {elements: [m_3, s_4]} # breaks capacitance_unit.WR1
  si_capacitance_unit:
    farad: {name: farad, elements: [kg_minus_1, m_minus_2, s_4, A_2]} # keeps si_capacitance_unit.WR1, si_capacitance_unit.WR2
    wrong_farad: {name: mole, elements: [kg_minus_1, m_minus_2, s_4, A_2]} # breaks si_capacitance_unit.WR1, si_capacitance_unit.WR2
  conductance_unit:
    conductance: {elements: [kg_minus_1, m_minus_2, s_3, A_2]} # keeps conductance_unit.WR1
    wrong_conductance: {elements: [m_3, s_4]} # breaks conductance_unit.WR1
  si_conductance_unit:
    siemens: {name: siemens, elements: [kg_minus_1, m_minus_2, s_3, A_2]} # keeps si_conductance_unit.WR1, si_conductance_unit.WR2
    wrong_siemens: {name: mole, elements: [kg_minus_1, m_minus_2, s_3, A_2]} # breaks si_conductance_unit.WR1, si_conductance_unit.WR2
  dose_equivalent_unit:
    dose_equivalent: {elements: [m_2, s_minus_2]} # keeps dose_equivalent_unit.WR1
    wrong_dose_equivalent: {elements: [m_3, s_4]} # breaks dose_equivalent_unit.WR1
  si_dose_equivalent_unit:
    sievert: {name: sievert, elements: [m_2, s_minus_2]} # keeps si_dose_equivalent_unit.WR1, si_dose_equivalent_unit.WR2
    wrong_sievert: {name: mole, elements: [m_2, s_minus_2]} # breaks si_dose_equivalent_unit.WR1, si_dose_equivalent_unit.WR2
  electric_charge_unit:
    electric_charge: {elements: [A_1, s_1]} # keeps electric_charge_unit.WR1
    wrong_electric_charge: {elements: [m_3, s_4]} # breaks electric_charge_unit.WR1
  si_electric_charge_unit:
    coulomb: {name: coulomb, elements: [A_1, s_1]} # keeps si_electric_charge_unit.WR1, si_electric_charge_unit.WR2
    wrong_coulomb: {name: mole, elements: [A_1, s_1]} # breaks si_electric_charge_unit.WR1, si_electric_charge_unit.WR2
  electric_potential_unit:
    electric_potential: {elements: [kg_1, m_2, s_minus_3, A_minus_1]} # keeps electric_potential_unit.WR1
    wrong_electric_potential: {elements: [m_3, s_4]} # breaks electric_potential_unit.WR1
  si_electric_potential_unit:
    volt: {name: volt, elements: [kg_1, m_2, s_minus_3, A_minus_1]} # keeps si_electric_potential_unit.WR1, si_electric_potential_unit.WR2
    wrong_volt: {name: mole, elements: [kg_1, m_2, s_minus_3, A_minus_1]} # breaks si_electric_potential_unit.WR1, si_electric_potential_unit.WR2
  energy_unit:
    energy: {elements: [kg_1, m_2, s_minus_2]} # keeps energy_unit.WR1
    wrong_energy: {elements: [m_3, s_4]} # breaks energy_unit.WR1
  si_energy_unit:
    joule: {name: joule, elements: [kg_1, m_2, s_minus_2]} # keeps si_energy_unit.WR1, si_energy_unit.WR2
    wrong_joule: {name: mole, elements: [kg_1, m_2, s_minus_2]} # breaks si_energy_unit.WR1, si_energy_unit.WR2
  force_unit:
    force: {elements: [kg_1, m_1, s_minus_2]} # keeps force_unit.WR1
    wrong_force: {elements: [m_3, s_4]} # breaks force_unit.WR1
  si_force_unit:
    newton: {name: newton, elements: [kg_1, m_1, s_minus_2]} # keeps si_force_unit.WR1, si_force_unit.WR2
    wrong_newton: {name: mole, elements: [kg_1, m_1, s_minus_2]} # breaks si_force_unit.WR1, si_force_unit.WR2
  frequency_unit:
    frequency: {elements: [s_minus_1]} # keeps frequency_unit.WR1
    wrong_frequency: {elements: [m_3, s_4]} # breaks frequency_unit.WR1
  si_frequency_unit:
    hertz: {name: hertz, elements: [s_minus_1]} # keeps si_frequency_unit.WR1, si_frequency_unit.WR2
    wrong_hertz: {name: mole, elements: [s_minus_1]} # breaks si_frequency_unit.WR1, si_frequency_unit.WR2
  illuminance_unit:
    illuminance: {elements: [cd_1, m_minus_2]} # keeps illuminance_unit.WR1
    wrong_illuminance: {elements: [m_3, s_4]} # breaks illuminance_unit.WR1
  si_illuminance_unit:
    lux: {name: lux, elements: [cd_1, m_minus_2]} # keeps si_illuminance_unit.WR1, si_illuminance_unit.WR2
    wrong_lux: {name: mole, elements: [cd_1, m_minus_2]} # breaks si_illuminance_unit.WR1, si_illuminance_unit.WR2
  inductance_unit:
    inductance: {elements: [kg_1, m_2, s_minus_2, A_minus_2]} # keeps inductance_unit.WR1
    wrong_inductance: {elements: [m_3, s_4]} # breaks inductance_unit.WR1
  si_inductance_unit:
    henry: {name: henry, elements: [kg_1, m_2, s_minus_2, A_minus_2]} # keeps si_inductance_unit.WR1, si_inductance_unit.WR2
    wrong_henry: {name: mole, elements: [kg_1, m_2, s_minus_2, A_minus_2]} # breaks si_inductance_unit.WR1, si_inductance_unit.WR2
  magnetic_flux_unit:
    magnetic_flux: {elements: [kg_1, m_2, s_minus_2, A_minus_1]} # keeps magnetic_flux_unit.WR1
    wrong_magnetic_flux: {elements: [m_3, s_4]} # breaks magnetic_flux_unit.WR1
  si_magnetic_flux_unit:
    weber: {name: weber, elements: [kg_1, m_2, s_minus_2, A_minus_1]} # keeps si_magnetic_flux_unit.WR1, si_magnetic_flux_unit.WR2
    wrong_weber: {name: mole, elements: [kg_1, m_2, s_minus_2, A_minus_1]} # breaks si_magnetic_flux_unit.WR1, si_magnetic_flux_unit.WR2
  magnetic_flux_density_unit:
    magnetic_flux_density: {elements: [kg_1, s_minus_2, A_minus_1]} # keeps magnetic_flux_density_unit.WR1
    wrong_magnetic_flux_density: {elements: [m_3, s_4]} # breaks magnetic_flux_density_unit.WR1
  si_magnetic_flux_density_unit:
    tesla: {name: tesla, elements: [kg_1, s_minus_2, A_minus_1]} # keeps si_magnetic_flux_density_unit.WR1, si_magnetic_flux_density_unit.WR2
    wrong_tesla: {name: mole, elements: [kg_1, s_minus_2, A_minus_1]} # breaks si_magnetic_flux_density_unit.WR1, si_magnetic_flux_density_unit.WR2
  power_unit:
    power: {elements: [kg_1, m_2, s_minus_3]} # keeps power_unit.WR1
    wrong_power: {elements: [m_3, s_4]} # breaks power_unit.WR1
  si_power_unit:
    watt: {name: watt, elements: [kg_1, m_2, s_minus_3]} # keeps si_power_unit.WR1, si_power_unit.WR2
    wrong_watt: {name: mole, elements: [kg_1, m_2, s_minus_3]} # breaks si_power_unit.WR1, si_power_unit.WR2
  pressure_unit:
    pressure: {elements: [kg_1, m_minus_1, s_minus_2]} # keeps pressure_unit.WR1
    wrong_pressure: {elements: [m_3, s_4]} # breaks pressure_unit.WR1
  si_pressure_unit:
    pascal: {name: pascal, elements: [kg_1, m_minus_1, s_minus_2]} # keeps si_pressure_unit.WR1, si_pressure_unit.WR2
    wrong_pascal: {name: mole, elements: [kg_1, m_minus_1, s_minus_2]} # breaks si_pressure_unit.WR1, si_pressure_unit.WR2
  radioactivity_unit:
    radioactivity: {elements: [s_minus_1]} # keeps radioactivity_unit.WR1
    wrong_radioactivity: {elements: [m_3, s_4]} # breaks radioactivity_unit.WR1
  si_radioactivity_unit:
    becquerel: {name: becquerel, elements: [s_minus_1]} # keeps si_radioactivity_unit.WR1, si_radioactivity_unit.WR2
    wrong_becquerel: {name: mole, elements: [s_minus_1]} # breaks si_radioactivity_unit.WR1, si_radioactivity_unit.WR2
  resistance_unit:
    resistance: {elements: [kg_1, m_2, s_minus_3, A_minus_2]} # keeps resistance_unit.WR1
    wrong_resistance: {elements: [m_3, s_4]} # breaks resistance_unit.WR1
  si_resistance_unit:
    ohm: {name: ohm, elements: [kg_1, m_2, s_minus_3, A_minus_2]} # keeps si_resistance_unit.WR1, si_resistance_unit.WR2
    wrong_ohm: {name: mole, elements: [kg_1, m_2, s_minus_3, A_minus_2]} # breaks si_resistance_unit.WR1, si_resistance_unit.WR2
  length_measure_with_unit:
    some_length: {value_component: {length_measure: 2}, unit_component: length} # keeps length_measure_with_unit.WR1, measure_with_unit.WR1
    odd_length: {value_component: {length_measure: 2}, unit_component: odd} # breaks length_measure_with_unit.WR1, measure_with_unit.WR1
  mass_measure_with_unit:
    some_mass: {value_component: {mass_measure: 2}, unit_component: mass} # keeps mass_measure_with_unit.WR1
    odd_mass: {value_component: {mass_measure: 2}, unit_component: odd} # breaks mass_measure_with_unit.WR1, measure_with_unit.WR1
  time_measure_with_unit:
    some_time: {value_component: {time_measure: 2}, unit_component: time} # keeps time_measure_with_unit.WR1
    odd_time: {value_component: {time_measure: 2}, unit_component: odd} # breaks time_measure_with_unit.WR1, measure_with_unit.WR1
  electric_current_measure_with_unit:
    some_electric_current: {value_component: {electric_current_measure: 2}, unit_component: electric_current} # keeps electric_current_measure_with_unit.WR1
    odd_electric_current: {value_component: {electric_current_measure: 2}, unit_component: odd} # breaks electric_current_measure_with_unit.WR1, measure_with_unit.WR1
  thermodynamic_temperature_measure_with_unit:
    some_thermodynamic_temperature: {value_component: {thermodynamic_temperature_measure: 2}, unit_component: thermodynamic_temperature} # keeps thermodynamic_temperature_measure_with_unit.WR1
    odd_thermodynamic_temperature: {value_component: {thermodynamic_temperature_measure: 2}, unit_component: odd} # breaks thermodynamic_temperature_measure_with_unit.WR1, measure_with_unit.WR1
  amount_of_substance_measure_with_unit:
    some_amount_of_substance: {value_component: {amount_of_substance_measure: 2}, unit_component: amount_of_substance} # keeps amount_of_substance_measure_with_unit.WR1
    odd_amount_of_substance: {value_component: {amount_of_substance_measure: 2}, unit_component: odd} # breaks amount_of_substance_measure_with_unit.WR1, measure_with_unit.WR1
  luminous_intensity_measure_with_unit:
    some_luminous_intensity: {value_component: {luminous_intensity_measure: 2}, unit_component: luminous_intensity} # keeps luminous_intensity_measure_with_unit.WR1
    odd_luminous_intensity: {value_component: {luminous_intensity_measure: 2}, unit_component: odd} # breaks luminous_intensity_measure_with_unit.WR1, measure_with_unit.WR1
  luminous_flux_measure_with_unit:
    some_luminous_flux: {value_component: {luminous_flux_measure: 2}, unit_component: luminous_flux} # keeps luminous_flux_measure_with_unit.WR1
    odd_luminous_flux: {value_component: {luminous_flux_measure: 2}, unit_component: odd} # breaks luminous_flux_measure_with_unit.WR1, measure_with_unit.WR1
  plane_angle_measure_with_unit:
    some_plane_angle: {value_component: {plane_angle_measure: 2}, unit_component: plane_angle} # keeps plane_angle_measure_with_unit.WR1
    odd_plane_angle: {value_component: {plane_angle_measure: 2}, unit_component: odd} # breaks plane_angle_measure_with_unit.WR1, measure_with_unit.WR1
  solid_angle_measure_with_unit:
    some_solid_angle: {value_component: {solid_angle_measure: 2}, unit_component: solid_angle} # keeps solid_angle_measure_with_unit.WR1
    odd_solid_angle: {value_component: {solid_angle_measure: 2}, unit_component: odd} # breaks solid_angle_measure_with_unit.WR1, measure_with_unit.WR1
  ratio_measure_with_unit:
    some_ratio: {value_component: {ratio_measure: 2}, unit_component: ratio} # keeps ratio_measure_with_unit.WR1
    odd_ratio: {value_component: {ratio_measure: 2}, unit_component: odd} # breaks ratio_measure_with_unit.WR1, measure_with_unit.WR1
  celsius_temperature_measure_with_unit:
    some_celsius_temperature: {value_component: {celsius_temperature_measure: 2}, unit_component: thermodynamic_temperature} # keeps celsius_temperature_measure_with_unit.WR1
    odd_celsius_temperature: {value_component: {celsius_temperature_measure: 2}, unit_component: odd} # breaks celsius_temperature_measure_with_unit.WR1, measure_with_unit.WR1
  area_measure_with_unit:
    some_area: {value_component: {area_measure: 2}, unit_component: area} # keeps area_measure_with_unit.WR1
    odd_area: {value_component: {area_measure: 2}, unit_component: odd} # breaks area_measure_with_unit.WR1, measure_with_unit.WR1
  volume_measure_with_unit:
    some_volume: {value_component: {volume_measure: 2}, unit_component: volume} # keeps volume_measure_with_unit.WR1
    odd_volume: {value_component: {volume_measure: 2}, unit_component: odd} # breaks volume_measure_with_unit.WR1, measure_with_unit.WR1
  velocity_measure_with_unit:
    some_velocity: {value_component: {velocity_measure: 2}, unit_component: velocity} # keeps velocity_measure_with_unit.WR1
    odd_velocity: {value_component: {velocity_measure: 2}, unit_component: odd} # breaks velocity_measure_with_unit.WR1, measure_with_unit.WR1
  acceleration_measure_with_unit:
    some_acceleration: {value_component: {acceleration_measure: 2}, unit_component: acceleration} # keeps acceleration_measure_with_unit.WR1
    odd_acceleration: {value_component: {acceleration_measure: 2}, unit_component: odd} # breaks acceleration_measure_with_unit.WR1, measure_with_unit.WR1
  absorbed_dose_measure_with_unit:
    some_absorbed_dose: {value_component: {absorbed_dose_measure: 2}, unit_component: absorbed_dose} # keeps absorbed_dose_measure_with_unit.WR1
    odd_absorbed_dose: {value_component: {absorbed_dose_measure: 2}, unit_component: odd} # breaks absorbed_dose_measure_with_unit.WR1, measure_with_unit.WR1
  capacitance_measure_with_unit:
    some_capacitance: {value_component: {capacitance_measure: 2}, unit_component: capacitance} # keeps capacitance_measure_with_unit.WR1
    odd_capacitance: {value_component: {capacitance_measure: 2}, unit_component: odd} # breaks capacitance_measure_with_unit.WR1, measure_with_unit.WR1
  conductance_measure_with_unit:
    some_conductance: {value_component: {conductance_measure: 2}, unit_component: conductance} # keeps conductance_measure_with_unit.WR1
    odd_conductance: {value_component: {conductance_measure: 2}, unit_component: odd} # breaks conductance_measure_with_unit.WR1, measure_with_unit.WR1
  dose_equivalent_measure_with_unit:
    some_dose_equivalent: {value_component: {dose_equivalent_measure: 2}, unit_component: dose_equivalent} # keeps dose_equivalent_measure_with_unit.WR1
    odd_dose_equivalent: {value_component: {dose_equivalent_measure: 2}, unit_component: odd} # breaks dose_equivalent_measure_with_unit.WR1, measure_with_unit.WR1
  electric_charge_measure_with_unit:
    some_electric_charge: {value_component: {electric_charge_measure: 2}, unit_component: electric_charge} # keeps electric_charge_measure_with_unit.WR1
    odd_electric_charge: {value_component: {electric_charge_measure: 2}, unit_component: odd} # breaks electric_charge_measure_with_unit.WR1, measure_with_unit.WR1
  electric_potential_measure_with_unit:
    some_electric_potential: {value_component: {electric_potential_measure: 2}, unit_component: electric_potential} # keeps electric_potential_measure_with_unit.WR1
    odd_electric_potential: {value_component: {electric_potential_measure: 2}, unit_component: odd} # breaks electric_potential_measure_with_unit.WR1, measure_with_unit.WR1
  energy_measure_with_unit:
    some_energy: {value_component: {energy_measure: 2}, unit_component: energy} # keeps energy_measure_with_unit.WR1
    odd_energy: {value_component: {energy_measure: 2}, unit_component: odd} # breaks energy_measure_with_unit.WR1, measure_with_unit.WR1
  force_measure_with_unit:
    some_force: {value_component: {force_measure: 2}, unit_component: force} # keeps force_measure_with_unit.WR1
    odd_force: {value_component: {force_measure: 2}, unit_component: odd} # breaks force_measure_with_unit.WR1, measure_with_unit.WR1
  frequency_measure_with_unit:
    some_frequency: {value_component: {frequency_measure: 2}, unit_component: frequency} # keeps frequency_measure_with_unit.WR1
    odd_frequency: {value_component: {frequency_measure: 2}, unit_component: odd} # breaks frequency_measure_with_unit.WR1, measure_with_unit.WR1
  illuminance_measure_with_unit:
    some_illuminance: {value_component: {illuminance_measure: 2}, unit_component: illuminance} # keeps illuminance_measure_with_unit.WR1
    odd_illuminance: {value_component: {illuminance_measure: 2}, unit_component: odd} # breaks illuminance_measure_with_unit.WR1, measure_with_unit.WR1
  inductance_measure_with_unit:
    some_inductance: {value_component: {inductance_measure: 2}, unit_component: inductance} # keeps inductance_measure_with_unit.WR1
    odd_inductance: {value_component: {inductance_measure: 2}, unit_component: odd} # breaks inductance_measure_with_unit.WR1, measure_with_unit.WR1
  magnetic_flux_measure_with_unit:
    some_magnetic_flux: {value_component: {magnetic_flux_measure: 2}, unit_component: magnetic_flux} # keeps magnetic_flux_measure_with_unit.WR1
    odd_magnetic_flux: {value_component: {magnetic_flux_measure: 2}, unit_component: odd} # breaks magnetic_flux_measure_with_unit.WR1, measure_with_unit.WR1
  magnetic_flux_density_measure_with_unit:
    some_magnetic_flux_density: {value_component: {magnetic_flux_density_measure: 2}, unit_component: magnetic_flux_density} # keeps magnetic_flux_density_measure_with_unit.WR1
    odd_magnetic_flux_density: {value_component: {magnetic_flux_density_measure: 2}, unit_component: odd} # breaks magnetic_flux_density_measure_with_unit.WR1, measure_with_unit.WR1
  power_measure_with_unit:
    some_power: {value_component: {power_measure: 2}, unit_component: power} # keeps power_measure_with_unit.WR1
    odd_power: {value_component: {power_measure: 2}, unit_component: odd} # breaks power_measure_with_unit.WR1, measure_with_unit.WR1
  pressure_measure_with_unit:
    some_pressure: {value_component: {pressure_measure: 2}, unit_component: pressure} # keeps pressure_measure_with_unit.WR1
    odd_pressure: {value_component: {pressure_measure: 2}, unit_component: odd} # breaks pressure_measure_with_unit.WR1, measure_with_unit.WR1
  radioactivity_measure_with_unit:
    some_radioactivity: {value_component: {radioactivity_measure: 2}, unit_component: radioactivity} # keeps radioactivity_measure_with_unit.WR1
    odd_radioactivity: {value_component: {radioactivity_measure: 2}, unit_component: odd} # breaks radioactivity_measure_with_unit.WR1, measure_with_unit.WR1
  resistance_measure_with_unit:
    some_resistance: {value_component: {resistance_measure: 2}, unit_component: resistance} # keeps resistance_measure_with_unit.WR1
    odd_resistance: {value_component: {resistance_measure: 2}, unit_component: odd} # breaks resistance_measure_with_unit.WR1, measure_with_unit.WR1
  measure_with_unit:
    non_negative_length: {value_component: {non_negative_length_measure: 0}, unit_component: length} # keeps non_negative_length_measure.WR1
    not_non_negative_length: {value_component: {non_negative_length_measure: -1}, unit_component: length} # breaks non_negative_length_measure.WR1
    positive_length: {value_component: {positive_length_measure: 1}, unit_component: length} # keeps positive_length_measure.WR1
    not_positive_length: {value_component: {positive_length_measure: 0}, unit_component: length} # breaks positive_length_measure.WR1
    positive_plane_angle: {value_component: {positive_plane_angle_measure: 1}, unit_component: plane_angle} # keeps positive_plane_angle_measure.WR1
    not_positive_plane_angle: {value_component: {positive_plane_angle_measure: 0}, unit_component: plane_angle} # breaks positive_plane_angle_measure.WR1
    positive_ratio: {value_component: {positive_ratio_measure: 1}, unit_component: ratio} # keeps positive_ratio_measure.WR1
    not_positive_ratio: {value_component: {positive_ratio_measure: 0}, unit_component: ratio} # breaks positive_ratio_measure.WR1
    positive_length_in_seconds: {value_component: {positive_length_measure: 1}, unit_component: time} # breaks measure_with_unit.WR1
    count_in_seconds: {value_component: {count_measure: 1}, unit_component: time} # keeps measure_with_unit.WR1
