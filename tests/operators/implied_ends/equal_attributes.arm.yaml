objects:
  Excerpt:
    torque: {portion: Torques, kind: table}
  Site:
    works: {}
