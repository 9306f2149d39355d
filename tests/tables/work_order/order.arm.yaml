# An order that answers a request, and the work that it directs.
objects:
  Work_request:
    leak: {request_id: R-1, version_id: '1', purpose: repair}
  Work_order:
    order: {name: WO-1, description: Before sailing, in_response_to: [leak]}
  Activity_method:
    reseal: {name: Reseal, purpose: repair}
  Directed_activity:
    job: {id: A-1, name: Reseal pump, chosen_method: reseal, directive: order}
