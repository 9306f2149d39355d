# Equal numbers stay.
objects:
  Vector:
    down: {parts: [0.0, 0.0, -1.0]}
