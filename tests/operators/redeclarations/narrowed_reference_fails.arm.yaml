# A drive whose source is no machine is a plain connection.
#! read-only
objects:
  Part: {belt: {name: belt}}
  Connection: {plain: {first: belt, second: belt}}
