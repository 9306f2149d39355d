errata:
- id: E1
  fault: The rows do not fit this MIM.
  fix: Leave them out.
  changes:
  - {entity: Label, use: never}
  - {entity: Card, attribute: remark, use: never}
  - {entity: Gauge, use: never}  # ~ stop[stale-erratum] E1
