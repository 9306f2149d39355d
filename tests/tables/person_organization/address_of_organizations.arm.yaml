# The assignment and its address are one instance.
objects:
  Address:
    office: {town: Bergen}
  Organization:
    yard: {name: Yard}
    dock: {name: Dock}
  Address_assignment:
    post: {address_type: postal, assigned_address: office, located_person_organizations: [yard, dock]}
