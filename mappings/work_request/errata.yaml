# Corrections to ISO/TS 10303-1042. docs/mapping-format.md has the keys.
version: 1
errata:
- id: WR1
  clause: '5.1'
  fault: The ARM demands a relation_type for a proposed method, and the MIM does not.
  fix: A missing one is ''.
  changes:
  - {entity: Activity_method_assignment, attribute: relation_type, empty_when_absent: true}

- id: WR2
  clause: '5.1'
  fault: A Work_order may answer no request, but an action_directive must.
  fix: Such an order is written with a blank request, and a blank request is not read.
  changes:
  - entity: Work_request
    only_if: |-
      !{[versioned_action_request.id = ''] [versioned_action_request.version = '']
        [versioned_action_request.purpose = ''] !{versioned_action_request.description}}
