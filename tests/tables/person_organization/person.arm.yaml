# The lists keep their order, and the role is a derived attribute.
objects:
  Person:
    ada: {last_name: Berg, first_name: Ada, middle_names: [Sofie, Marie], prefix_titles: [Prof, Dr], suffix_titles: [PhD]}
  Organization:
    yard: {name: Yard}
  Person_in_organization:
    post: {concerned_person: ada, containing_organization: yard, role: surveyor}
