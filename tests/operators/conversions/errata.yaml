version: 1
fills:
- {attribute: power_tool.watts, with: value, text: '100'}
