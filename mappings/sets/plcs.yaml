about: pdm, and what life-cycle support adds
modules:
- pdm
