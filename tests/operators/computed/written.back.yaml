objects:
  Frame:
    turned: {x: {Arrow: {parts: [0.6, 0.8]}}, y: {Arrow: {parts: [-0.8, 0.6]}}}
  Sheet:
    lid: {sides: [2.0, 3.0], area: 6.0}
