objects:
  Organization:
    yard: {name: Yard}
  Person:
    ada: {last_name: Berg}
    bo: {last_name: Dahl}
  Person_in_organization:
    first: {concerned_person: ada, containing_organization: yard, role: surveyor}
    second: {concerned_person: bo, containing_organization: yard, role: pilot}
  Address_assignment:
    visits: {assigned_address: {Address: {town: Bergen}}, located_person_organizations: [first]}
