# What a part is made from is no product of its own. docs/view-format.md has the keys.
version: 1
not_roots:
- of: Product_view_definition [<- Make_from_relationship.related_view]
