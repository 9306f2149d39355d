# AP1, AP2, AP3: AP203's assignment, its date without a role, and its date of signing.
#! schema CONFIG_CONTROL_DESIGN
objects:
  Product:
    pump: {id: P-1, description: ''}
  Product_version:
    pump_a: {id: A, description: '', of_product: pump}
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
  Approval_status:
    approved: {status_name: approved}
  Approval:
    release: {status: approved, purpose: release, actual_date: morning}
  Approval_assignment:
    of_pump: {assigned_approval: release, items: [pump_a]}
  Approving_person_organization:
    by_yard: {person_organization: yard, approval_date: morning, authorized_approval: release}
