# The rules of the modules for dates, documents and work.
level: arm
objects:
  Calendar_date:
    day: {year_component: 2024, month_component: 12, day_component: 31} # keeps month_in_year_number.WR1, day_in_month_number.WR1
    day_32: {year_component: 2024, month_component: 1, day_component: 32} # breaks day_in_month_number.WR1
    month_zero: {year_component: 2024, month_component: 0, day_component: 1} # breaks month_in_year_number.WR1
  Time_offset:
    utc: {hour_offset: 0, sense: exact} # keeps Time_offset.WR1, Time_offset.WR2, Time_offset.WR3
    negative: {hour_offset: -1, sense: ahead} # breaks Time_offset.WR1
    an_hour: {hour_offset: 0, minute_offset: 60, sense: ahead} # breaks Time_offset.WR2
    inexact: {hour_offset: 1, sense: exact} # breaks Time_offset.WR3
  Local_time:
    leap_second: {hour_component: 23, minute_component: 59, second_component: 60, zone: utc} # keeps hour_in_day.WR1, minute_in_hour.WR1, second_in_minute.WR1
    hour_24: {hour_component: 24, zone: utc} # breaks hour_in_day.WR1
    minute_60: {hour_component: 1, minute_component: 60, zone: utc} # breaks minute_in_hour.WR1
    second_61: {hour_component: 1, minute_component: 1, second_component: 61, zone: utc} # breaks second_in_minute.WR1
  Time_unit:
    second: {name: second, si_unit: true}
  Duration:
    a_while: {unit: second, value_component: {any_number_value: 1}}
  Time_interval_with_bounds:
    open: {id: a, name: a, primary_bound: day} # keeps Time_interval_with_bounds.WR1, Time_interval_with_bounds.WR2
    two_ends: {id: a, name: a, secondary_bound: day, duration_from_primary_bound: a_while} # breaks Time_interval_with_bounds.WR1
    unbounded: {id: a, name: a} # breaks Time_interval_with_bounds.WR2
  Digital_file:
    file: {id: a}
    other_file: {id: b}
  File_relationship:
    two_files: {relation_type: a, relating_document_file: file, related_document_file: other_file} # keeps File_relationship.WR1
    one_file: {relation_type: a, relating_document_file: file, related_document_file: file} # breaks File_relationship.WR1
  Document:
    manual: {id: a}
  Document_version:
    version: {id: a, of_product: manual}
  View_definition_context:
    context: {application_domain: a, life_cycle_stage: a}
  Document_definition:
    form: {id: a, initial_context: context, associated_document_version: version}
    other_form: {id: b, initial_context: context, associated_document_version: version}
  Document_definition_relationship:
    two_forms: {relation_type: a, relating_document_definition: form, related_document_definition: other_form} # keeps Document_definition_relationship.WR1
    one_form: {relation_type: a, relating_document_definition: form, related_document_definition: form} # breaks Document_definition_relationship.WR1
  Activity_method:
    method: {name: a, purpose: a}
  Activity:
    planned: {id: a, name: a, chosen_method: method}
  Activity_actual:
    done: {id: b, name: b, chosen_method: method}
  Activity_happening:
    of_plan: {name: a, actual: done, predicted: planned} # keeps Activity_happening.WR1
    of_deed: {name: a, actual: done, predicted: done} # breaks Activity_happening.WR1
