# `<-` makes one instance for each value.
objects:
  Part:
    saw: {name: saw, maker: Acme, warnings: [sharp, loud]}
    file: {name: file, maker: Acme, warnings: []}
