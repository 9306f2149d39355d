objects:
  Part:
    saw: {name: saw}
