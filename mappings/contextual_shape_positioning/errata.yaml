# Corrections to ISO/TS 10303-1027. docs/mapping-format.md has the keys.
version: 1
errata:
- id: C1
  clause: '4'
  fault: >-
    positioned_representation is derived as rep_1, and context_representation as rep_2. SolidWorks
    writes the assembly's model as rep_1, with its placement as the source.
  fix: >-
    The two are not derived. rep_1, rep_2, source and target keep the order of the file, and the
    occurrence says which model is the component's.
  changes:
  - {entity: Contextual_shape_representation, attribute: representing_relationship}

- id: C2
  clause: '4'
  fault: >-
    The two models must have different contexts. Many files have one context for all, or place a
    model in itself.
  fix: >-
    The ARM has no such rule; that of the MIM stays. Each placement is in the units of its own
    model's context.
  changes:
  - {entity: Geometric_relationship_with_placement_transformation}

- id: C3
  clause: '4'
  fault: >-
    Any shape whose first item is a mapped_item is a Geometric_placement_model, which may have one
    item only. An assembly's own model lists many.
  fix: It is a Geometric_model, and its association a Shape_description_association.
  changes:
  - {entity: Geometric_placement, accept_loss: true}
  - {entity: Geometric_operator_transformation, accept_loss: true}
