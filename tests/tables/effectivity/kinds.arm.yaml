objects:
  Calendar_date:
    spring: {year_component: 2024, month_component: 3, day_component: 20}
    autumn: {year_component: 2024, month_component: 9, day_component: 22}
  Time_interval:
    trial: {id: T, name: Trial}
  Mass_unit:
    kilogram: {name: kilogram, si_unit: true}
  Value_with_unit:
    size: {unit: kilogram, value_component: {any_number_value: 500}}
  Dated_effectivity:
    summer: {id: D, name: Summer, description: Warm months, start_bound: spring, end_bound: autumn}
  Lot_effectivity:
    lot: {id: L, name: Lot, lot_id: L-7, lot_size: size}
  Serial_effectivity:
    early: {id: S, name: Early, start_id: '001', end_id: '050'}
  Time_interval_effectivity:
    during: {id: I, name: During, effectivity_period: trial}
  Effectivity_relationship:
    link: {relation_type: constraint, description: Both hold, relating_effectivity: summer, related_effectivity: early}
