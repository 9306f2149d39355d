ae:
- entity: Bolt
  aimelt: part
  alt_map:
  - id: a
    refpath: part {part.name = 'a'} {part.name = 'b'}  # ~ error[contradiction] both 'a' and 'b'
  - id: b
    refpath: |-
      {part.name != 'c'}  -- ~ note[read-only] a denial
      {part.name = 'c'}  -- ~ error[contradiction] must be 'c', and must not
  - id: c
    refpath: part {part => bolt} {part => nut}  # ~ error[contradiction] nothing is both
  - id: d
    refpath: |-
      {part <- link.whole
       {link.name = 'a'}
       {link.name = 'b'}}  -- ~ error[contradiction] `link.name`
  - id: e
    refpath: |-
      {part.name = 'd'}
      {(part.name = 'e') (part.name = 'f')}  -- ~ error[contradiction] `part.name`
  - id: two links may differ
    refpath: part {part <- link.whole link.name = 'a'} {part <- link.whole link.name = 'b'}
- entity: Maker
  aimelt: maker
  refpath: maker {maker.name = 'ours'}
- entity: Order
  aimelt: link
  refpath: link {link.name = 'order'}
  aa:
  - attribute: maker
    alt_map:
    - id: with its entity
      refpath: |-
        {link.name = 'ordre'}  -- ~ error[contradiction] did you mean 'order'?
        link.whole -> part.made_by
    - id: with its target
      refpath: |-
        link.whole -> part.made_by -> maker
        {maker.name = 'theirs'}  -- ~ error[contradiction] the mapping of Maker
