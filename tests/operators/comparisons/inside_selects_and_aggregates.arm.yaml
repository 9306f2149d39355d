# A tagged number, any member and one member.
objects:
  Single: {anvil: {name: anvil}}
  Urgent: {job: {}}
