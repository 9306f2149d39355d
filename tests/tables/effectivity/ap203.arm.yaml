# E4: the start comes first.
#! schema CONFIG_CONTROL_DESIGN
objects:
  Calendar_date:
    spring: {year_component: 2024, month_component: 3, day_component: 20}
    autumn: {year_component: 2024, month_component: 9, day_component: 22}
  Dated_effectivity:
    summer: {id: D, name: '', start_bound: spring, end_bound: autumn}
  Approval_status:
    approved: {status_name: approved}
  Approval:
    release: {status: approved, purpose: release}
  Approval_assignment:
    releases: {assigned_approval: release, items: [summer]}
