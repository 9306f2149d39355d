# A list keeps its order when its members take different rows.
objects:
  Machine:
    saw: {name: saw}
    drill: {name: drill}
  Supply: {oil: {name: oil}}
  Order: {order: {name: order, goods: [saw, oil, drill]}}
