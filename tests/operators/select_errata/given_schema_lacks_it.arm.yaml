# What is a note with the built-in MIM is a warning against a given one.
#! arm2mim warning select-extension: S1
objects:
  Tour: {round: {name: round}}
  Comment: {comment: {about: round}}
