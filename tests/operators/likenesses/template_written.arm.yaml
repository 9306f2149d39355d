objects:
  Night_roster:
    march: {}
