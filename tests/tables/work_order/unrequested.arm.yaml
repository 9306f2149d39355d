# WR2: an order that answers no request.
objects:
  Work_order:
    order: {name: WO-1, in_response_to: []}
