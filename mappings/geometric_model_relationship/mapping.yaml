# ISO/TS 10303-1403, Geometric model relationship, without the definitional relationship.
ae:
- {entity: Geometric_model_relationship, aimelt: shape_representation_relationship}
