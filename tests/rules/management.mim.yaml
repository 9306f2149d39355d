# The rules of products, groups and people.
level: mim
objects:
  application_context:
    application: {application: a} # keeps application_context.WR1, application_context.WR2, application_context.context_elements
    application_twice: {application: a} # breaks application_context.WR1, application_context.WR2
    unused: {application: a} # breaks application_context.context_elements
  description_attribute:
    application_description: {attribute_value: a, described_item: application}
    application_twice_description_a: {attribute_value: a, described_item: application_twice}
    application_twice_description_b: {attribute_value: b, described_item: application_twice}
    shown_description: {attribute_value: a, described_item: shown}
    shown_twice_description_a: {attribute_value: a, described_item: shown_twice}
    shown_twice_description_b: {attribute_value: b, described_item: shown_twice}
    post_description: {attribute_value: a, described_item: post}
    post_twice_description_a: {attribute_value: a, described_item: post_twice}
    post_twice_description_b: {attribute_value: b, described_item: post_twice}
  id_attribute:
    application_id: {attribute_value: a, identified_item: application}
    application_twice_id_a: {attribute_value: a, identified_item: application_twice}
    application_twice_id_b: {attribute_value: b, identified_item: application_twice}
    category_id: {attribute_value: a, identified_item: category}
    category_twice_id_a: {attribute_value: a, identified_item: category_twice}
    category_twice_id_b: {attribute_value: b, identified_item: category_twice}
    team_id: {attribute_value: a, identified_item: team}
    team_twice_id_a: {attribute_value: a, identified_item: team_twice}
    team_twice_id_b: {attribute_value: b, identified_item: team_twice}
    property_id: {attribute_value: a, identified_item: property}
    property_twice_id_a: {attribute_value: a, identified_item: property_twice}
    property_twice_id_b: {attribute_value: b, identified_item: property_twice}
  product_category:
    category: {name: a} # keeps product_category.WR1
    category_twice: {name: a} # breaks product_category.WR1
  group:
    team: {name: a} # keeps group.WR1
    team_twice: {name: a} # breaks group.WR1
  product_definition:
    view: {id: a, formation: version, frame_of_reference: design} # keeps product_definition.WR1
    view_twice: {id: a, formation: version, frame_of_reference: design} # breaks product_definition.WR1
  name_attribute:
    view_name: {attribute_value: a, named_item: view}
    view_twice_name_a: {attribute_value: a, named_item: view_twice}
    view_twice_name_b: {attribute_value: b, named_item: view_twice}
    shown_name: {attribute_value: a, named_item: shown}
    shown_twice_name_a: {attribute_value: a, named_item: shown_twice}
    shown_twice_name_b: {attribute_value: b, named_item: shown_twice}
    post_name: {attribute_value: a, named_item: post}
    post_twice_name_a: {attribute_value: a, named_item: post_twice}
    post_twice_name_b: {attribute_value: b, named_item: post_twice}
  property_definition:
    property: {name: a, definition: view} # keeps property_definition.WR1
    property_twice: {name: a, definition: view} # breaks property_definition.WR1
  property_definition_representation:
    shown: {definition: property, used_representation: picture} # keeps property_definition_representation.WR1, property_definition_representation.WR2
    shown_twice: {definition: property, used_representation: picture} # breaks property_definition_representation.WR1, property_definition_representation.WR2
  person_and_organization:
    post: {the_person: ada, the_organization: works} # keeps person_and_organization.WR1, person_and_organization.WR2
    post_twice: {the_person: ada, the_organization: works} # breaks person_and_organization.WR1, person_and_organization.WR2
    yard_post: {the_person: ada, the_organization: yard}
  product_context:
    mechanical: {name: a, frame_of_reference: application, discipline_type: a}
  product_definition_context:
    design: {name: a, frame_of_reference: application_twice, life_cycle_stage: a}
  product:
    pump: {id: a, name: a, frame_of_reference: [mechanical]}
    valve: {id: a, name: a, frame_of_reference: [mechanical]}
  product_definition_formation:
    version: {id: a, of_product: pump} # keeps product_definition_formation.UR1
    valve_version: {id: a, of_product: valve} # keeps product_definition_formation.UR1
    version_again: {id: a, of_product: pump} # breaks product_definition_formation.UR1
  product_definition_usage:
    usage: {id: a, name: a, relating_product_definition: view, related_product_definition: view_twice} # keeps product_definition_usage.UR1
    usage_again: {id: a, name: b, relating_product_definition: view, related_product_definition: view_twice} # breaks product_definition_usage.UR1
  representation:
    picture: {name: a, items: [{representation_item: {name: a}}], context_of_items: {representation_context: {context_identifier: a, context_type: a}}}
  applied_group_assignment:
    of_a_view: {assigned_group: team, items: [view]} # keeps group_assignment.WR1, groupable_item.WR1
    two_roles: {assigned_group: team, items: [view]} # breaks group_assignment.WR1
    of_a_group: {assigned_group: team, items: [requirement]} # breaks groupable_item.WR1
  item_restricted_requirement:
    requirement: {name: a, id: a, formation: version, frame_of_reference: design}
  object_role:
    role: {name: a}
  role_association:
    only_role: {role: role, item_with_role: of_a_view}
    first_role: {role: role, item_with_role: two_roles}
    second_role: {role: role, item_with_role: two_roles}
  organization:
    works: {name: a}
    yard: {name: b}
  person:
    ada: {id: a, first_name: Ada} # keeps person.WR1
    nobody: {id: b} # breaks person.WR1
  address:
    town: {town: a} # keeps address.WR1
    nowhere: {} # breaks address.WR1
  person_and_organization_address:
    desk: {town: a, people: [ada], organizations: [yard]} # keeps person_and_organization_address.WR1
    desk_of_two_posts: {town: a, people: [ada], organizations: [works]} # breaks person_and_organization_address.WR1
    desk_of_no_post: {town: a, people: [nobody], organizations: [yard]} # breaks person_and_organization_address.WR1
