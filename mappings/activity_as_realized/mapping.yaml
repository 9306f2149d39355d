# ISO/TS 10303-1259, Activity as realized.
# From a public transcription of the table, not from the printed standard.
ae:
- {entity: Activity_actual, aimelt: action_actual}
- {entity: Activity_happening, aimelt: action_relationship}
