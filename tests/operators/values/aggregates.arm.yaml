# Order, repeats, nesting and tags are kept.
objects:
  Page:
    page:
      words: [to, be, '', to]
      tags: [b, a]
      rows: [[1, 2], [1, 2], [3]]
      entries: [{remark: heavy}, {mass: 2.5}]
      ends: [2.0, 2.0]
      code: 0FF
