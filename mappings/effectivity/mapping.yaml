# ISO/TS 10303-1057, Effectivity. The corrections are in errata.yaml.
ae:
- entity: Effectivity
  aimelt: effectivity
  aa:
  - {attribute: id, aimelt: effectivity.id}
  - {attribute: name, aimelt: effectivity.name}
  - {attribute: description, aimelt: effectivity.description}

- entity: Dated_effectivity
  aimelt: dated_effectivity
  aa:
  - {attribute: start_bound, assertion_to: date_or_event, refpath: dated_effectivity.effectivity_start_date}
  - {attribute: end_bound, assertion_to: date_or_event, refpath: dated_effectivity.effectivity_end_date}

- entity: Lot_effectivity
  aimelt: lot_effectivity
  aa:
  - {attribute: lot_id, aimelt: lot_effectivity.effectivity_lot_id}
  - {attribute: lot_size, assertion_to: Value_with_unit, refpath: lot_effectivity.effectivity_lot_size -> measure_with_unit}

- entity: Serial_effectivity
  aimelt: serial_numbered_effectivity
  aa:
  - {attribute: start_id, aimelt: serial_numbered_effectivity.effectivity_start_id}
  - {attribute: end_id, aimelt: serial_numbered_effectivity.effectivity_end_id}

- entity: Time_interval_effectivity
  aimelt: time_interval_based_effectivity
  aa:
  - attribute: effectivity_period
    assertion_to: Time_interval
    refpath: time_interval_based_effectivity.effectivity_period -> time_interval

- entity: Effectivity_relationship
  aimelt: effectivity_relationship
  aa:
  - {attribute: relation_type, aimelt: effectivity_relationship.name}
  - {attribute: description, aimelt: effectivity_relationship.description}
  - {attribute: relating_effectivity, assertion_to: Effectivity, refpath: effectivity_relationship.relating_effectivity -> effectivity}
  - {attribute: related_effectivity, assertion_to: Effectivity, refpath: effectivity_relationship.related_effectivity -> effectivity}
