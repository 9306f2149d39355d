version: 1
fills:
- {attribute: crate.finish, with: value, text: .PLATED.}
- {attribute: reading.name, with: unique}
