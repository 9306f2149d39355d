# Aggregates inside a select, and inside each other.
ae:
- {entity: Reading, aimelt: item, aa: [{attribute: amount, aimelt: item.amount}]}
- entity: Series
  aimelt: compound
  aa:
  - {attribute: readings, assertion_to: Reading, refpath: "compound.element -> items = item_list item_list[i] -> item"}
- entity: Range
  aimelt: compound
  aa:
  - {attribute: low, assertion_to: Reading, refpath: "compound.element -> item_set item_set[i] -> item {item.name = 'low'}"}
  - {attribute: high, refpath: "compound.element -> item_set item_set[i] -> item {item.name = 'high'} item.amount"}
- entity: Grid
  aimelt: grid
  aa:
  - {attribute: rows, assertion_to: Reading, refpath: "grid.rows[i][j] -> item"}
  - {attribute: weights, refpath: "grid.weights[i][j]"}
