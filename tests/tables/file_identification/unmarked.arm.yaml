# FI1: a file that is not called digital.
#! read-only
objects:
  Digital_file:
    pdf: {id: pump.pdf}
