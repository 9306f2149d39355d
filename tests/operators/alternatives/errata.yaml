version: 1
errata:
- id: A1
  clause: '1'
  fault: Two ways to write a consumable.
  fix: The second is only read.
  changes:
  - {entity: Consumable, alternative: '2', use: read}
