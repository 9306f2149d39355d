#! arm2mim warning value-changed: with y
#! arm2mim warning value-changed: with area
#! arm2mim warning object-added: Arrow
objects:
  Frame:
    turned: {x: {Arrow: {parts: [0.6, 0.8]}}}
  Sheet:
    lid: {sides: [2.0, 3.0]}
