# Each assignment is the address's own instance, so each gets a copy of the address.
objects:
  Address:
    office: {town: Bergen}
  Organization:
    yard: {name: Yard}
    dock: {name: Dock}
  Address_assignment:
    post: {address_type: postal, assigned_address: office, located_person_organizations: [yard]}
    goods: {address_type: delivery, assigned_address: office, located_person_organizations: [dock]}
