# ISO/TS 10303-1249, Activity method assignment.
ae:
- entity: Activity_method_relationship
  aimelt: action_method_relationship
  aa:
  - {attribute: name, aimelt: action_method_relationship.name}
  - {attribute: description, aimelt: action_method_relationship.description}
  - attribute: relating_method
    assertion_to: Activity_method
    aimelt: PATH
    refpath: action_method_relationship.relating_method -> action_method
  - attribute: related_method
    assertion_to: Activity_method
    aimelt: PATH
    refpath: action_method_relationship.related_method -> action_method

- entity: Applied_activity_method_assignment
  aimelt: applied_action_method_assignment
  aa:
  - attribute: assigned_activity_method
    assertion_to: Activity_method
    aimelt: PATH
    refpath: action_method_assignment.assigned_action_method -> action_method
  - attribute: items
    assertion_to: activity_method_item
    aimelt: PATH
    refpath: applied_action_method_assignment.items[i]
  - attribute: role
    aimelt: action_method_role.name
    refpath: action_method_assignment.role -> action_method_role.name
