import pytest

from atom_owl.matching.spelling import inflections, lookalikes, regional_spellings
from atom_owl.matching.words import content_of, contradict, differ_in_prefix, head_phrase, words_of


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
        ("invoice no", "invoice number", False),
        ("symphony no 5", "symphony 5", False),
        ("rear light", "front light", True),
        ("inner wall", "wall", False),
        ("\u03b1 particle", "beta particle", True),
        ("\u03b1 particle", "alpha particle", False),
    ],
)
def test_numbers_sides_and_negations_contradict(one, other, expected):
    assert contradict(words_of(one), words_of(other)) == expected


@pytest.mark.parametrize(
    "words", ["unstable stable", "symmetric asymmetric", "indoor outdoor", "afferent efferent"]
)
def test_another_prefix_makes_another_word(words):
    one, other = ({word} for word in words.split())
    assert differ_in_prefix(one, other)
    assert differ_in_prefix(other, one)


def test_a_common_ending_is_no_root():
    assert not differ_in_prefix({"location"}, {"position"})


def test_only_regional_spellings_are_the_same_word():
    same = ["colour color", "centre center", "organiser organizer", "labelled labeled"]
    same += ["tyre tire", "cypher cipher", "moulding molding", "licence license"]
    others = ["dessert desert", "booth boot", "filling filing", "canoe cane", "three tree"]
    others += ["byte bite"]
    found = regional_spellings(" ".join(same + others).split())
    assert set(map(frozenset, found.items())) == {frozenset(pair.split()) for pair in same}


@pytest.mark.parametrize(
    ("language", "texts", "expected"),
    [
        ("de", ["Münze", "Münzen", "Häuser", "Haus"], {"munzen": "munze", "hauser": "haus"}),
        ("it", ["tomba", "tombe"], {"tombe": "tomba"}),
        ("ru", ["книга", "книги"], {"книги": "книга"}),
        ("fr", ["éditeur", "édition"], {}),
        ("tlh", ["tomba", "tombe"], {}),
    ],
)
def test_inflected_words_get_one_form_and_derived_ones_do_not(language, texts, expected):
    assert inflections(texts, language) == expected


def test_variants_look_alike_and_opposites_do_not():
    variants = {("colour", "color"), ("oesophagus", "esophagus"), ("thorax", "thoracic")}
    opposites = {
        ("afferent", "efferent"),
        ("organic", "inorganic"),
        ("hypotension", "hypertension"),
    }
    assert set(lookalikes(*zip(*variants | opposites, strict=True))) == variants
