# An approval with both dates and two signatures, which replaces an earlier one.
objects:
  Product:
    pump: {id: P-1}
  Product_version:
    pump_a: {id: A, of_product: pump}
  Calendar_date:
    day: {year_component: 2024, month_component: 2, day_component: 29}
  Time_offset:
    zone: {hour_offset: 1, sense: ahead}
  Local_time:
    nine: {hour_component: 9, zone: zone}
  Date_time:
    morning: {date_component: day, time_component: nine}
  Organization:
    yard: {name: Yard}
  Person:
    berg: {last_name: Berg}
  Person_in_organization:
    engineer: {concerned_person: berg, containing_organization: yard, role: engineer}
  Approval_status:
    approved: {status_name: approved}
  Approval:
    draft: {status: approved, purpose: review}
    release: {status: approved, purpose: release, planned_date: day, actual_date: morning}
  Approval_relationship:
    next: {relation_type: sequence, description: After review, relating_approval: draft, related_approval: release}
  Approval_assignment:
    of_pump: {assigned_approval: release, items: [pump_a], role: legal}
  Approving_person_organization:
    by_yard: {person_organization: yard, approval_date: day, authorized_approval: release}
    by_berg: {person_organization: engineer, approval_date: morning, authorized_approval: release, role: checker}
