ae:
- {entity: Bolt, aimelt: bolt}
