"""Take part of a source, and make it the target's own.

Before the merge, `selection` finds the entities to take, `restyling` restates them by the target's
`habits`, and `extraction` makes a smaller source of them. After it, `ids` finds an id for each
added entity, and `minting` renames them. The merge itself sees only an ordinary source.
"""
