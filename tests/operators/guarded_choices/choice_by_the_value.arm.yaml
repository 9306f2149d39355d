# The first choice would turn a supply into a tool.
objects:
  Machine: {saw: {name: saw}}
  Supply: {oil: {name: oil}}
  Comment:
    on_saw: {about: saw}
    on_oil: {about: oil}
