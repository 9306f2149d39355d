# A note is about one thing, so a sticker on two parts is written twice.
objects:
  Sticker:
    sharp: {text: sharp}
    new: {text: new}
  Part:
    saw: {name: saw, labels: [sharp, new], parts: []}
    knife: {name: knife, labels: [sharp], parts: []}
