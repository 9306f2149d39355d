# A plate of one side is no sheet.
#! read-only
objects:
  Frame:
    level: {x: {Arrow: {parts: [1.0, 0.0]}}, y: {Arrow: {parts: [0.0, 1.0]}}}
