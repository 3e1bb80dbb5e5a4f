import pytest

from atom_owl.matching.spelling import lookalikes
from atom_owl.matching.words import content_of, contradict, head_phrase, words_of


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("hasFirstName", "has 1 name"),
        ("XMLParser", "xml parser"),
        ("mRNA", "mrna"),
        ("Crème_Brûlée", "creme brulee"),
        ("Batteries & Boxes", "battery box"),
        ("Bowman's capsule", "bowman capsule"),
        ("3rd rib", "3 rib"),
        ("layer IV", "layer 4"),
        ("X chromosome", "x chromosome"),
        ("version 2.10", "version 2.10"),
        ("C++", "c ++"),
        ("हिन्दी भाषा", "हिन्दी भाषा"),
    ],
)
def test_a_name_becomes_plain_words(name, words):
    assert " ".join(words_of(name)) == words


def test_a_filler_is_one_only_in_its_language_and_its_place():
    assert content_of(words_of("part of a cell"), "", False) == ("part", "cell")
    assert content_of(words_of("vitamin A intake"), "en", False) == ("vitamin", "a", "intake")
    assert content_of(words_of("die casting"), "en", False) == ("die", "casting")
    assert content_of(words_of("die Kunst"), "de", False) == ("kunst",)
    assert content_of(words_of("isAuthorOf"), "", True) == ("author", "of")


def test_the_head_stands_before_a_preposition_and_a_number():
    assert head_phrase(words_of("left lobe of liver")) == ("left", "lobe")
    assert head_phrase(words_of("cervical vertebra 2")) == ("cervical", "vertebra")


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        ("rib 3", "rib 4", True),
        ("rib 3", "third rib", False),
        ("part 1 of book 2", "part 2 of book 1", True),
        ("vitamin B", "vitamin C", True),
        ("left lung", "right lung", True),
        ("left lung", "lung", False),
        ("dairy cream", "non-dairy cream", True),
        ("CD4+", "CD4-", True),
        ("unstable slope", "stable slope", True),
        ("symmetric key", "asymmetric key", True),
        ("indoor pool", "outdoor pool", True),
        ("stable and unstable slopes", "unstable and stable slopes", False),
        ("inner wall", "wall", False),
        ("\u03b1 particle", "beta particle", True),
        ("\u03b1 particle", "alpha particle", False),
    ],
)
def test_numbers_sides_and_negations_contradict(one, other, expected):
    assert contradict(words_of(one), words_of(other)) == expected


def test_variants_look_alike_and_opposites_do_not():
    variants = {("colour", "color"), ("oesophagus", "esophagus"), ("thorax", "thoracic")}
    opposites = {
        ("afferent", "efferent"),
        ("organic", "inorganic"),
        ("hypotension", "hypertension"),
    }
    assert set(lookalikes(*zip(*variants | opposites, strict=True))) == variants
