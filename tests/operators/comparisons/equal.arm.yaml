# Each comparison is made true, and tells its type.
objects:
  Top_meter: {top: {name: top}}
  Half_meter: {half: {name: half}}
  Shiny_meter: {shiny: {name: shiny}}
  Sealed_meter: {sealed: {name: sealed}}
  Doubtful_meter: {doubtful: {name: doubtful}}
  Meter: {plain: {name: plain}}
  Owned: {saw: {name: saw}}
