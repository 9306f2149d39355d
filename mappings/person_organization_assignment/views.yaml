# People and organizations, and their roles for parts. docs/view-format.md has the keys.
version: 1
views:
  organizations:
    about: companies and other bodies
    root: Organization
    key: name
    columns:
      name: name
      id: id

  people:
    about: people, with a row for each post that they hold
    root: Person
    key: [last_name, first_name]
    objects:
      post: {path: <- Person_in_organization.concerned_person, each: true}
    columns:
      last_name: last_name
      first_name: first_name
      organization: {path: post.containing_organization, refers: organizations}
      role: post.role
