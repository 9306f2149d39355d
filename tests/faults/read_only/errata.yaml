errata:
- id: E1
  fault: A member of a grid cannot be written.
  fix: Only read it.
  changes:
  - {entity: Gauge, attribute: size, alternative: accepted, use: read}
