# Approvals. docs/view-format.md has the keys.
version: 1
views:
  approvals:
    about: what is approved, for which purpose, when and by whom
    needs: [Part]
    root: Approval_assignment
    key: [item, purpose]
    objects:
      approval: {path: assigned_approval, own: true}
      state: {path: approval.status, own: true}
      signature: {path: approval <- Approving_person_organization.authorized_approval, each: true}
      signer:
        path: signature.person_organization
        make: [Organization, Person_in_organization]
        own: true
      person: {path: signer.concerned_person, own: true}
      employer: {path: signer.containing_organization, own: true}
    columns:
      item:
        path: items
        refers: [parts.version, parts.definition, parts, "documents.version?", "individuals?", "work_orders?", "activities?"]
      purpose: approval.purpose
      status: state.status_name
      date:
        path: [approval.actual_date, approval.actual_date.date_component]
        date: {type: Calendar_date, year: year_component, month: month_component, day: day_component}
      approver: person.last_name
      organization: [signer.name, employer.name]
      role: signature.role
