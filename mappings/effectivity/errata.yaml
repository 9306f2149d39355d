# Corrections to ISO/TS 10303-1057. docs/mapping-format.md has the keys.
version: 1
errata:
- id: E2
  clause: '5.1'
  fault: The ARM demands a name, which the MIM need not have, and AP203 cannot.
  fix: A missing one is ''.
  changes:
  - {entity: Effectivity, attribute: name, empty_when_absent: true}

- id: E4
  clause: '5.1'
  fault: The first edition of AP203 has the start of a dated_effectivity first, and the end second.
  fix: >-
    The dates are read in that order where the effectivity has a cc_design_approval, which that
    edition demands. They are written so in its files.
  changes:
  - entity: Dated_effectivity
    attribute: start_bound
    schemas: ['!CONFIG_CONTROL_DESIGN']
    refpath: '!{effectivity <- cc_design_approval.items[i]} dated_effectivity.effectivity_start_date'
  - entity: Dated_effectivity
    attribute: end_bound
    schemas: ['!CONFIG_CONTROL_DESIGN']
    refpath: '!{effectivity <- cc_design_approval.items[i]} dated_effectivity.effectivity_end_date'
  - entity: Dated_effectivity
    attribute: start_bound
    assertion_to: date_or_event
    alternative: ap203 read
    add: true
    use: read
    refpath: '{effectivity <- cc_design_approval.items[i]} dated_effectivity.effectivity_end_date'
  - entity: Dated_effectivity
    attribute: end_bound
    assertion_to: date_or_event
    alternative: ap203 read
    add: true
    use: read
    refpath: '{effectivity <- cc_design_approval.items[i]} dated_effectivity.effectivity_start_date'
  - entity: Dated_effectivity
    attribute: start_bound
    assertion_to: date_or_event
    alternative: ap203
    add: true
    use: write
    schemas: [CONFIG_CONTROL_DESIGN]
    refpath: dated_effectivity.effectivity_end_date
  - entity: Dated_effectivity
    attribute: end_bound
    assertion_to: date_or_event
    alternative: ap203
    add: true
    use: write
    schemas: [CONFIG_CONTROL_DESIGN]
    refpath: dated_effectivity.effectivity_start_date
