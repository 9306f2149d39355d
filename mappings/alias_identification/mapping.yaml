# ISO/TS 10303-1025, Alias identification.
ae:
- entity: Alias_identification
  aimelt: applied_identification_assignment
  refpath: |-
    applied_identification_assignment
    {identification_assignment.role -> identification_role.name = 'alias'}
