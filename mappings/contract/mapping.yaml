# ISO/TS 10303-1062, Contract.
ae:
- entity: Contract
  aimelt: contract
  aa:
  - {attribute: id, aimelt: contract.name}
  - {attribute: purpose, aimelt: contract.purpose}
  - attribute: kind
    aimelt: contract_type.description
    refpath: contract.kind -> contract_type.description

- entity: Contract_assignment
  aimelt: applied_contract_assignment
  aa:
  - attribute: assigned_contract
    assertion_to: Contract
    aimelt: PATH
    refpath: contract_assignment.assigned_contract -> contract
  - attribute: items
    assertion_to: contract_item
    aimelt: PATH
    refpath: applied_contract_assignment.items[i]

- entity: Contract_relationship
  aimelt: contract_relationship
  aa:
  - attribute: relating_contract
    assertion_to: Contract
    aimelt: PATH
    refpath: contract_relationship.relating_contract -> contract
  - attribute: related_contract
    assertion_to: Contract
    aimelt: PATH
    refpath: contract_relationship.related_contract -> contract
