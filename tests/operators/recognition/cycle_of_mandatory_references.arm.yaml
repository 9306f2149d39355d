# Objects that need only each other are objects.
objects:
  Senior:
    ada: {name: Ada, peer: bo}
    bo: {name: Bo, peer: ada}
    cy: {name: Cy, peer: ada}
  Crew: {crew: {members: [ada, cy]}}
