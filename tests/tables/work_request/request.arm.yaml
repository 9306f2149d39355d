# WR1: a request with two proposals, of which one has no relation type.
objects:
  Product:
    pump: {id: P-1}
  Work_request:
    leak: {request_id: R-1, version_id: '2', description: Seal leaks, purpose: repair}
  Work_request_status:
    open: {status: issued, work_request: leak}
  Affected_items_assignment:
    affects: {assigned_work_request: leak, items: [pump]}
  Activity_method:
    reseal: {name: Reseal, purpose: repair}
    replace: {name: Replace, purpose: renewal}
  Activity_method_assignment:
    first: {relation_type: recommended, assigned_method: reseal, associated_request: leak}
    second: {relation_type: '', assigned_method: replace, associated_request: leak}
