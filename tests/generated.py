"""Random sketches and alignments for the property-based tests."""

from hypothesis import strategies as st


@st.composite
def sketches(draw, prefix, cyclic=False):
    """A tree or a DAG, whose order of names has nothing to do with its order from the top."""
    names = draw(
        st.permutations([f"{prefix}{number}" for number in range(draw(st.integers(1, 8)))])
    )
    most_parents = draw(st.sampled_from([1, 1, 2, 3]))
    words = list(names)
    for position, child in enumerate(names):
        if above := names if cyclic else names[:position]:
            parents = draw(st.lists(st.sampled_from(above), max_size=most_parents, unique=True))
            words += [f"{child}<{parent}" for parent in parents]
    return names, " ".join(words)


@st.composite
def merges(draw, relations="=", one_to_one=False, cyclic=False):
    """The sketches of a source, a target and an alignment."""
    sources, source = draw(sketches("s", cyclic))
    targets, target = draw(sketches("t", cyclic))
    cell = st.tuples(st.sampled_from(sources), st.sampled_from(relations), st.sampled_from(targets))
    unique = (lambda c: c[0], lambda c: c[2]) if one_to_one else (lambda c: (c[0], c[2]))
    cells = draw(st.lists(cell, max_size=9, unique_by=unique))
    return source, target, " ".join(map("".join, cells))
