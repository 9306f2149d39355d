# Corrections to ISO/TS 10303-1765. docs/mapping-format.md has the keys.
version: 1
errata:
- id: S1
  clause: '5.1'
  fault: >-
    Every characterized_object is one, though other modules add that type to a location or a file
    only so that it can have properties.
  fix: It is read where the record is nothing else, or of a subtype that no other module maps.
  changes:
  - entity: Characterizable_object
    only_if: |-
      (|characterized_object|)
      (characterized_object => shape_feature_definition !{shape_feature_definition => instanced_feature})
      (characterized_object => keepout_design_object_category)
      (characterized_object => passage_technology)
      (characterized_object => stratum_technology)
      (characterized_object => characterized_item_within_representation)
