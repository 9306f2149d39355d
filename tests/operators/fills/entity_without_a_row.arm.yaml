# No table says what to make.
#! arm2mim error unmapped-type: Memo
objects:
  Memo:
    memo: {text: Buy nails}
