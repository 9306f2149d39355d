# A subtype's own row wins, and a renamed attribute keeps the inherited one.
objects:
  Alias: {belt: {name: belt}}
  Machine: {motor: {name: motor, watts: 750}}
  Connection: {plain: {first: belt, second: motor}}
  Drive: {drive: {motor: motor, second: belt}}
  Chain: {chain: {first: motor, second: belt}}
