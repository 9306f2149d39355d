# Each visit adds itself to its tour.
objects:
  Tour: {round: {name: round}}
  Visit:
    first: {name: first, tour: round}
    second: {name: second, tour: round}
