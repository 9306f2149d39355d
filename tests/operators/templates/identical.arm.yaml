# Two objects on one instance. Whatever refers to the content finds it there.
objects:
  Equipment: {saw: {name: saw}}
  Storage: {kept: {shelf: A1, content: saw}}
  Remark: {on_saw: {text: blunt, about: saw}}
