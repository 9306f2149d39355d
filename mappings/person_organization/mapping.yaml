# ISO/TS 10303-1011, Person organization.
# From public transcriptions of the table, not from the printed standard.
ae:
- entity: Organization
  aimelt: organization
  source: ISO 10303-41
  aa:
  - {attribute: id, aimelt: organization.id}
  - {attribute: name, aimelt: organization.name}

- entity: Organization_relationship
  aimelt: organization_relationship
  source: ISO 10303-41
  aa:
  - {attribute: relation_type, aimelt: organization_relationship.name}
  - {attribute: description, aimelt: organization_relationship.description}
  - attribute: relating_organization
    assertion_to: Organization
    aimelt: PATH
    refpath: |-
      organization_relationship.relating_organization -> organization
  - attribute: related_organization
    assertion_to: Organization
    aimelt: PATH
    refpath: |-
      organization_relationship.related_organization -> organization

- entity: Person
  aimelt: person
  source: ISO 10303-41
  aa:
  - {attribute: last_name, aimelt: person.last_name}
  - {attribute: first_name, aimelt: person.first_name}
  - {attribute: middle_names, aimelt: person.middle_names}
  - {attribute: prefix_titles, aimelt: person.prefix_titles}
  - {attribute: suffix_titles, aimelt: person.suffix_titles}

- entity: Person_in_organization
  aimelt: person_and_organization
  source: ISO 10303-41
  aa:
  - attribute: concerned_person
    assertion_to: Person
    aimelt: PATH
    refpath: |-
      person_and_organization.the_person -> person
  - attribute: containing_organization
    assertion_to: Organization
    aimelt: PATH
    refpath: |-
      person_and_organization.the_organization -> organization
  - {attribute: role, aimelt: person_and_organization.name}

- entity: Address
  aimelt: address
  source: ISO 10303-41
  aa:
  - {attribute: name, aimelt: address.name}
  - {attribute: street_number, aimelt: address.street_number}
  - {attribute: street, aimelt: address.street}
  - {attribute: postal_box, aimelt: address.postal_box}
  - {attribute: town, aimelt: address.town}
  - {attribute: region, aimelt: address.region}
  - {attribute: postal_code, aimelt: address.postal_code}
  - {attribute: country, aimelt: address.country}
  - {attribute: internal_location, aimelt: address.internal_location}
  - {attribute: facsimile_number, aimelt: address.facsimile_number}
  - {attribute: telephone_number, aimelt: address.telephone_number}
  - {attribute: electronic_mail_address, aimelt: address.electronic_mail_address}
  - {attribute: telex_number, aimelt: address.telex_number}
  - {attribute: url, aimelt: address.url}

- entity: Address_assignment
  aimelt: "(organizational_address) (person_and_organization_address)"
  aa:
  - {attribute: address_type, aimelt: organizational_address.description}
  - attribute: assigned_address
    assertion_to: Address
    aimelt: IDENTICAL MAPPING
  - attribute: located_person_organizations
    assertion_to: Organization
    aimelt: PATH
    refpath: |-
      organizational_address
      !{organizational_address => person_and_organization_address}
      organizational_address.organizations[i] ->
      organization
  - attribute: located_person_organizations
    assertion_to: Person_in_organization
    aimelt: PATH
    refpath: |-
      person_and_organization_address
      [person_and_organization_address <=
      organizational_address
      organizational_address.organizations[i] ->
      organization <-
      person_and_organization.the_organization]
      [person_and_organization_address <=
      personal_address
      personal_address.people[i] ->
      person <-
      person_and_organization.the_person]
      person_and_organization
