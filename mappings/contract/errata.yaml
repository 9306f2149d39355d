# Where ISO/TS 10303-1062 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: CO1
  clause: '5.1'
  fault: AP203 has cc_design_contract, and no applied_contract_assignment.
  fix: It is the same object, and is written in an AP203 file.
  changes:
  - entity: Contract_assignment
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: cc_design_contract
  - entity: Contract_assignment
    attribute: items
    assertion_to: contract_item
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: PATH
    refpath: cc_design_contract.items[i]
