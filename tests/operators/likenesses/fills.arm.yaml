# A fill is no value and no object.
objects:
  Order:
    bare: {requests: []}
    full: {market: home, requests: [first]}
  Market:
    home: {name: Home}
  Request:
    first: {id: R-1}
