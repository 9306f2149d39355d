# TA1: a pause between two steps, and roles with and without a description.
objects:
  Activity_method:
    paint: {name: Paint, purpose: upkeep}
    launch: {name: Launch, purpose: use}
  Activity_method_relationship:
    then: {name: sequence, relating_method: paint, related_method: launch}
  Time_interval:
    drying: {id: T-1, name: Drying}
  Time_interval_role:
    lag: {name: lag, description: At least}
    lead: {name: lead, description: ''}
  Time_interval_assignment:
    pause: {assigned_time_interval: drying, role: lag, items: [then]}
