# The address lists the person and the organization, and the path ends where the two meet.
objects:
  Address:
    office: {town: Bergen}
  Person:
    ada: {last_name: Berg}
  Organization:
    yard: {name: Yard}
    dock: {name: Dock}
  Person_in_organization:
    post: {concerned_person: ada, containing_organization: yard, role: surveyor}
    other_post: {concerned_person: ada, containing_organization: dock, role: pilot}
  Address_assignment:
    visits: {address_type: visiting, assigned_address: office, located_person_organizations: [post]}
