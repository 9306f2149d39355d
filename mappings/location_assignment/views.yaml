# What is at each location. docs/view-format.md has the keys.
version: 1
views:
  location_items:
    about: the parts and zones that are at each location
    root: Location_assignment
    key: [item, location]
    columns:
      item:
        path: entity_for_location
        refers: ["parts.definition?", "parts.version?", "parts?",
          "individuals.definition?", "individuals.version?", "individuals?",
          "zones.definition?", "zones.version?", "zones?"]
      location: {path: location_for_assignment, refers: locations}
      role: role
      description: description

links:
- {of: Location_assignment, parent: location_for_assignment, child: entity_for_location, instance: role, role: content}
