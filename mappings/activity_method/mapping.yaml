# ISO/TS 10303-1049, Activity method.
ae:
- entity: Activity_method
  aimelt: action_method
  aa:
  - {attribute: name, aimelt: action_method.name}
  - {attribute: description, aimelt: action_method.description}
  - {attribute: consequence, aimelt: action_method.consequence}
  - {attribute: purpose, aimelt: action_method.purpose}
