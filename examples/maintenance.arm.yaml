# A ship in service: its zones, two pumps, and an order to exchange them. docs/plcs.md explains it.
version: 1
modules: [plcs]
objects:
  View_definition_context:
    in_service: {application_domain: product life cycle support, life_cycle_stage: support}

  # The pump's design, and the individuals: the ship, a fitted pump and a spare one.
  Part:
    pump_design: {id: BP-9, name: Bilge pump}
  Product_as_individual:
    ship: {id: NB-214, name: MV Havørn}
    old_pump: {id: BP-9/0041, name: Bilge pump}
    new_pump: {id: BP-9/0107, name: Bilge pump}
  Product_design_to_individual:
    old_pump_design: {product_design: pump_design, individual_product: old_pump}
    new_pump_design: {product_design: pump_design, individual_product: new_pump}
  Product_as_realized:
    ship_built: {id: as built, of_product: ship}
    old_pump_built: {id: as built, of_product: old_pump}
    new_pump_built: {id: as built, of_product: new_pump}
  Product_as_individual_view:
    ship_view: {id: NB-214, initial_context: in_service, defined_version: ship_built}
    old_pump_view: {id: BP-9/0041, initial_context: in_service, defined_version: old_pump_built}
    new_pump_view: {id: BP-9/0107, initial_context: in_service, defined_version: new_pump_built}

  # The ship's zones, and what is in them.
  Zone_breakdown:
    zones: {id: ZB-214, name: Watertight zones}
  Zone_breakdown_version:
    zones_1: {id: '1', of_product: zones}
  Breakdown_of:
    zones_of_ship: {id: ZB-214, name: zones, breakdown: zones_1, of_view: ship_view}
  Zone_element:
    engine_room: {id: Z-20, name: Engine room}
    pump_bay: {id: Z-21, name: Pump bay}
  Zone_element_version:
    engine_room_1: {id: '1', of_product: engine_room}
    pump_bay_1: {id: '1', of_product: pump_bay}
  Zone_element_definition:
    engine_room_view: {id: Z-20, initial_context: in_service, defined_version: engine_room_1}
    pump_bay_view: {id: Z-21, initial_context: in_service, defined_version: pump_bay_1}
  Zone_breakdown_context:
    has_engine_room: {id: C-20, name: member, breakdown: zones_1, breakdown_element: engine_room_view}
    has_pump_bay: {id: C-21, name: member, breakdown: zones_1, breakdown_element: pump_bay_view}
  Zone_element_usage:
    bay_in_room: {id: U-21, name: decomposition, parent_element: engine_room_view, child_element: pump_bay_view}
  In_zone:
    pump_in_bay: {id: IZ-1, name: fitted, located_item: old_pump_view, zone: pump_bay_view}

  # Places: a berth on the globe, a shelf at the yard, and a seat in a zone.
  Plane_angle_unit:
    radian: {name: radian, si_unit: true}
  Conversion_based_unit+Plane_angle_unit:
    degree: {name: degree, si_unit: false, conversion_factor: one_degree}
  Value_with_unit:
    one_degree: {unit: radian, value_component: {plane_angle_measure: 0.0174532925199433}}
    north: {unit: degree, value_component: {plane_angle_measure: 63.44}}
    east: {unit: degree, value_component: {plane_angle_measure: 10.4}}
  Global_location_representation:
    berth_position: {latitude: north, longitude: east}
  Organizational_location_identification:
    shelf_code: {identification_type: shelf, location_value: C-12}
  Organization_based_location_representation:
    shelf_at_yard: {organization_for_location: yard, location_identifications: [shelf_code]}
  Product_based_location_identification:
    seat_in_bay: {location_identification: frame 41, referenced_product: pump_bay}
  Location:
    berth: {name: Berth 7, alternative_location_representations: [berth_position]}
    store: {name: Yard store, alternative_location_representations: [shelf_at_yard]}
    seat: {name: Pump seat, alternative_location_representations: [seat_in_bay]}
  Location_assignment:
    ship_at_berth: {role: moored, entity_for_location: ship_view, location_for_assignment: berth}
    pump_on_seat: {role: installed, entity_for_location: old_pump_view, location_for_assignment: seat}
    spare_in_store: {role: stored, entity_for_location: new_pump_view, location_for_assignment: store}
    work_at_berth: {role: work site, entity_for_location: exchange, location_for_assignment: berth}

  # A request, the order that answers it, and the work that it directs.
  Work_request:
    leak: {request_id: WR-118, version_id: '1', purpose: repair, description: The shaft seal leaks.}
  Affected_items_assignment:
    leak_affects: {assigned_work_request: leak, items: [old_pump_view, pump_bay_view]}
  Work_order:
    order: {name: WO-305, description: Exchange the bilge pump., in_response_to: [leak]}
  Activity_method:
    by_exchange: {name: Exchange a unit, purpose: corrective maintenance}
  Directed_activity:
    exchange: {id: A-305.1, name: Exchange the bilge pump, chosen_method: by_exchange, directive: order}
  Applied_activity_assignment:
    takes_out: {assigned_activity: exchange, role: removed, items: [old_pump_view]}
    puts_in: {assigned_activity: exchange, role: installed, items: [new_pump_view]}
    closes: {assigned_activity: exchange, role: closed off, items: [pump_bay_view, seat]}

  # Who, when, and approved.
  Organization:
    yard: {name: Nidaros Yard}
  Person:
    berg: {last_name: Berg, first_name: Kari}
  Person_in_organization:
    superintendent: {concerned_person: berg, containing_organization: yard, role: superintendent}
  Organization_or_person_in_organization_assignment:
    done_by: {assigned_entity: yard, role: contractor, items: [exchange]}
  Calendar_date:
    signed: {year_component: 2025, month_component: 3, day_component: 10}
    start: {year_component: 2025, month_component: 3, day_component: 17}
  Date_or_date_time_assignment:
    starts: {assigned_date: start, role: planned start, items: [exchange]}
  Approval_status:
    approved: {status_name: approved}
  Approval:
    release: {status: approved, purpose: release for work, actual_date: signed}
  Approving_person_organization:
    signature: {person_organization: superintendent, authorized_approval: release}
  Approval_assignment:
    order_released: {assigned_approval: release, items: [order]}
