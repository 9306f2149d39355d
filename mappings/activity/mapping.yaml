# ISO/TS 10303-1047, Activity.
ae:
- entity: Activity
  aimelt: executed_action
  aa:
  - {attribute: id, aimelt: action.id}
  - {attribute: name, aimelt: action.name}
  - {attribute: description, aimelt: action.description}
  - attribute: chosen_method
    assertion_to: Activity_method
    aimelt: PATH
    refpath: action.chosen_method -> action_method

- entity: Activity_relationship
  aimelt: action_relationship
  aa:
  - {attribute: name, aimelt: action_relationship.name}
  - {attribute: description, aimelt: action_relationship.description}
  - attribute: relating_activity
    assertion_to: Activity
    aimelt: PATH
    refpath: action_relationship.relating_action -> action => executed_action
  - attribute: related_activity
    assertion_to: Activity
    aimelt: PATH
    refpath: action_relationship.related_action -> action => executed_action

- entity: Activity_status
  aimelt: action_status
  aa:
  - attribute: assigned_activity
    assertion_to: Activity
    aimelt: PATH
    refpath: action_status.assigned_action -> executed_action
  - {attribute: status, aimelt: action_status.status}

- entity: Applied_activity_assignment
  aimelt: applied_action_assignment
  aa:
  - attribute: assigned_activity
    assertion_to: Activity
    aimelt: PATH
    refpath: action_assignment.assigned_action -> action => executed_action
  - attribute: items
    assertion_to: activity_item
    aimelt: PATH
    refpath: applied_action_assignment.items[i]
  - {attribute: role, aimelt: object_role.name, refpath: action_assignment.role -> object_role.name}
