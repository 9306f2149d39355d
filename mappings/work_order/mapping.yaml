# ISO/TS 10303-1043, Work order.
ae:
- entity: Work_order
  aimelt: action_directive
  aa:
  - {attribute: name, aimelt: action_directive.name}
  - {attribute: description, aimelt: action_directive.description}
  - attribute: in_response_to
    assertion_to: Work_request
    aimelt: PATH
    refpath: action_directive.requests[i] -> versioned_action_request

- entity: Directed_activity
  aimelt: directed_action
  aa:
  - attribute: directive
    assertion_to: Work_order
    aimelt: PATH
    refpath: directed_action.directive -> action_directive
