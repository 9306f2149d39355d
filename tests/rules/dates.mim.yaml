# The rules of dates and times, and of documents, in ISO 10303-41.
level: mim
objects:
  calendar_date:
    leap_day: {year_component: 2000, month_component: 2, day_component: 29} # keeps calendar_date.WR1, month_in_year_number.WR1, day_in_month_number.WR1
    no_leap_day: {year_component: 1900, month_component: 2, day_component: 29} # breaks calendar_date.WR1
    long_april: {year_component: 2024, month_component: 4, day_component: 31} # breaks calendar_date.WR1
    day_zero: {year_component: 2024, month_component: 1, day_component: 0} # breaks day_in_month_number.WR1
    month_13: {year_component: 2024, month_component: 13, day_component: 1} # breaks month_in_year_number.WR1
  coordinated_universal_time_offset:
    utc: {hour_offset: 0, sense: exact} # keeps coordinated_universal_time_offset.WR1, coordinated_universal_time_offset.WR2, coordinated_universal_time_offset.WR3
    a_day: {hour_offset: 24, sense: ahead} # breaks coordinated_universal_time_offset.WR1
    an_hour: {hour_offset: 0, minute_offset: 60, sense: ahead} # breaks coordinated_universal_time_offset.WR2
    inexact: {hour_offset: 0, minute_offset: 30, sense: exact} # breaks coordinated_universal_time_offset.WR3
  local_time:
    leap_second: {hour_component: 23, minute_component: 59, second_component: 60, zone: utc} # keeps local_time.WR1, hour_in_day.WR1, minute_in_hour.WR1, second_in_minute.WR1
    no_minute: {hour_component: 1, second_component: 1, zone: utc} # breaks local_time.WR1
    hour_24: {hour_component: 24, zone: utc} # breaks hour_in_day.WR1
    minute_60: {hour_component: 1, minute_component: 60, zone: utc} # breaks minute_in_hour.WR1
    second_61: {hour_component: 1, minute_component: 1, second_component: 61, zone: utc} # breaks second_in_minute.WR1
  application_context:
    application: {application: a}
  product_context:
    context: {name: a, frame_of_reference: application, discipline_type: a}
  product:
    manual: {id: a, name: a, frame_of_reference: [context]}
  product_related_product_category:
    documents: {name: document, products: [manual]}
  document_type:
    controlled: {product_data_type: configuration controlled document}
  document:
    stand_in: {id: a, name: a, kind: controlled}
  document_product_equivalence:
    named: {name: equivalence, relating_document: stand_in, related_product: manual} # keeps document_product_equivalence.WR1
    misnamed: {name: a, relating_document: stand_in, related_product: manual} # breaks document_product_equivalence.WR1
