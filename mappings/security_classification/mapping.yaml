# ISO/TS 10303-1015, Security classification.
ae:
- entity: Security_classification
  aimelt: security_classification
  aa:
  - attribute: classification_level
    aimelt: security_classification_level.name
    refpath: security_classification.security_level -> security_classification_level.name
  - {attribute: description, aimelt: security_classification.purpose}

- entity: Security_classification_assignment
  aimelt: applied_security_classification_assignment
  aa:
  - attribute: classification
    assertion_to: Security_classification
    aimelt: PATH
    refpath: |-
      security_classification_assignment.assigned_security_classification -> security_classification
  - attribute: items
    assertion_to: security_classification_item
    aimelt: PATH
    refpath: applied_security_classification_assignment.items[i]
