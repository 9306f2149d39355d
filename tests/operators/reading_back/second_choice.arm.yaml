# The first choice under which the value reads back as the same type is written.
objects:
  Hand_tool: {saw: {name: saw}}
  Gadget: {torch: {name: torch}}
  Kit: {kit: {name: kit, gadget: torch}}
