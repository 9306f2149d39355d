objects:
  Equipment: {saw: {name: saw}}
