# A drive whose source is no machine is a plain connection.
#! read-only
#! mim2arm warning near-match: Drive.motor
objects:
  Part: {belt: {name: belt}}
  Connection: {plain: {first: belt, second: belt}}
