version: 1
errata:
- id: C1
  fault: The axes and the area are derived.
  fix: The first axis is written as `along`, and the rest follows.
  changes:
  - {entity: Frame, attribute: x, written_as: frame.along -> arrow}
  - {entity: Frame, attribute: y, use: read}
  - {entity: Sheet, attribute: area, use: read}
