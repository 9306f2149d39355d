# This module only extends selects, and the row for a select serves all its members.
ae: []
