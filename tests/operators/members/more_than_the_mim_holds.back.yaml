objects:
  Vector:
    long: {parts: [1.0, 2.0, 3.0]}
