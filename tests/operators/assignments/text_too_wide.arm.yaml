# The MIM allows four characters.
#! arm2mim warning broken-width: code
objects:
  Job: {weld: {name: weld, code: W-12345}}
