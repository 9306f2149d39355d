# A mandatory number, and two types on one MIM entity.
objects:
  Meter: {meter: {name: main, level: 1}}
  Road: {road: {name: high road}}
  Track: {track: {name: low road}}
