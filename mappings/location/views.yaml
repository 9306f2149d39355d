# Locations. docs/view-format.md has the keys.
version: 1
views:
  locations:
    about: places, with their positions on the globe
    root: Location
    key: name
    objects:
      position:
        path: alternative_location_representations [is Global_location_representation]
        own: true
    columns:
      name: name
      description: description
      latitude: {path: position.latitude, unit: degree, range: [-90, 90], sides: NS}
      longitude: {path: position.longitude, unit: degree, range: [-180, 180], sides: EW}
      altitude: {path: position.altitude, unit: metre}

nodes:
- {title: Locations, of: Location, id: name, name: name}

links:
- {of: Location_relationship, parent: relating, child: related, instance: name, role: related}
