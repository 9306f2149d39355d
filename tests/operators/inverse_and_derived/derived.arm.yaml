# A derived attribute is read and written through the instance behind it.
objects:
  Person:
    ada: {name: Ada, badge: B-1, crews: []}
