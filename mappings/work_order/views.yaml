# Work: its requests, orders and activities. docs/view-format.md has the keys.
version: 1
views:
  work_requests:
    about: requests for work
    root: Work_request
    new: {version_id: '1'}
    key: id
    objects:
      state: {path: <- Work_request_status.work_request}
    columns:
      id: request_id
      version: version_id
      purpose: purpose
      description: description
      status: state.status

  work_orders:
    about: orders, with a row for each request that they answer
    root: Work_order
    key: name
    columns:
      name: name
      description: description
      request: {path: in_response_to, refers: work_requests}

  activities:
    about: planned and actual work, with its method and its order
    root: Activity
    make: [Activity, Directed_activity]
    key: id
    objects:
      way: {path: chosen_method, own: true, always: true, new: {name: $method|$name}}
      state: {path: <- Activity_status.assigned_activity}
    columns:
      id: id
      name: name
      description: description
      method: way.name
      order: {path: directive, refers: work_orders}
      status: state.status

  activity_items:
    about: the items that each activity works on
    root: Applied_activity_assignment
    key: [activity, item]
    columns:
      activity: {path: assigned_activity, refers: activities}
      item:
        path: items
        refers: ["individuals.definition?", "individuals?", "parts.definition?", "parts?", "zones.definition?", "zones?", "locations?"]
      role: role

# An activity shows where it takes place, and is no root.
nodes:
- {title: Activities, of: Activity, id: id, name: name}

not_roots:
- of: Activity
