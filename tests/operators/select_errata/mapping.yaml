# A path puts a route into a select that does not list it.
ae:
- entity: Tour
  aimelt: route
  aa:
  - {attribute: name, aimelt: route.name}
- entity: Comment
  aimelt: note
  aa:
  - {attribute: about, assertion_to: Tour, aimelt: PATH, refpath: note.about -> subject = route}
