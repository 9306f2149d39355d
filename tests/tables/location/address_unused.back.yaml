objects:
  Address:
    office: {town: Bergen}
