# Where a file has the first choice, the instance carries both objects.
#! read-only
objects:
  Hand_tool: {torch: {name: torch}}
  Gadget: {gadget: {name: torch}}
  Kit: {kit: {name: kit, gadget: gadget}}
