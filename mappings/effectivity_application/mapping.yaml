# ISO/TS 10303-1059, Effectivity application. The corrections are in errata.yaml.
ae:
- entity: Effectivity_assignment
  aimelt: applied_effectivity_assignment
  aa:
  - {attribute: assigned_effectivity, assertion_to: Effectivity, refpath: effectivity_assignment.assigned_effectivity -> effectivity}
  - {attribute: role, refpath: effectivity_assignment.role -> object_role object_role.name}
  - {attribute: items, assertion_to: effectivity_item, refpath: 'applied_effectivity_assignment.items[i]'}
