# Nothing can fill a select.
#! arm2mim error missing-in-mim: note.about
objects:
  Sticker:
    sharp: {text: sharp}
