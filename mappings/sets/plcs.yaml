about: pdm, and what life-cycle support adds
modules:
- pdm
- activity_as_realized
- functional_breakdown
- physical_breakdown
- plcs_assignments
- system_breakdown
