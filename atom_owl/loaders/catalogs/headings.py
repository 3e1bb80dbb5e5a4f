"""What a heading says about its column. Where it says nothing, the cells must tell."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

from atom_owl.loaders.table import Layout

Kind = Literal["id", "parent", "name", "path", "depth", "level", "group", "other"]
"""A `level` is numbered. A `group`, such as `Department`, may hold a level, a name or a path."""

BASIC = Layout(
    {
        "id": ["id", "uniqueid", "categoryid", "code", "key"],
        "parent": ["parent", "parentid", "parentcode", "parentcategoryid", "broader"],
        "name": ["name", "label", "categoryname", "title", "category"],
    },
    required=("id", "parent", "name"),
)
"""The headings that settle the shape by themselves."""


def _words(text: str) -> re.Pattern[str]:
    """Whole words, or with a star, parts of a compound."""
    words = (word.replace("*", r"\w*") for word in text.split())
    return re.compile(rf"\b({'|'.join(words)})\b")


# English, German, French, Spanish, Italian, Portuguese and Dutch, without accents.
_OTHER = _words(
    "desc description* note* comment* remark* definition* synonym* keyword* example* url link "
    "slug handle image* icon meta seo tax vat price* margin count sort* order position rank "
    "active enabled visible status created updated modified date owner manager sku "
    "*beschreibung *bemerkung* *steuer* mwst *preis aktiv reihenfolge tva prix actif ordre "
    "descripcion descrizione descricao iva precio prezzo preco activo attivo ativo omschrijving btw"
)
_PARENT = _words(
    "parent* pid broader super* eltern* ober* ubergeordnet* vater* mere pere padre genitore pai "
    "ouder* bovenliggend*"
)
_ID = _words(
    "id ids uid guid identifier code key ref no nr number categoryid *nummer *schlussel kennung "
    "identifiant numero codigo clave codice"
)
_PATH = _words("*path breadcrumb* hierarch* *pfad chemin ruta percorso caminho pad")
_LEVEL = _words("level lvl l tier depth *ebene stufe tiefe niveau profondeur nivel livello")
_NAME = _words(
    "*name label title term caption *bezeichnung titel nom libelle intitule nombre titulo nome naam"
)
_GROUP = _words(
    "*category *categories cat subcat department dept division section segment *family *class "
    "*group taxonomy child *kategorie *gruppe abteilung *categorie *famille rayon *categoria "
    "*familia *groep"
)


@lru_cache(1024)
def kind_of(heading: str) -> Kind | None:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d)|[\W_]+", " ", _without_accents(heading))
    text = spaced.casefold()
    is_numbered = bool(re.search(r"\b\d\d?\b", text))
    tests: tuple[tuple[Kind, object], ...] = (
        ("other", _OTHER.search(text)),
        ("parent", _PARENT.search(text)),
        ("id", _ID.search(text)),
        ("level", is_numbered and (_LEVEL.search(text) or _GROUP.search(text))),
        ("path", _PATH.search(text)),
        ("name", _NAME.search(text)),
        ("depth", _LEVEL.search(text)),
        ("group", _GROUP.search(text)),
    )
    return next((kind for kind, holds in tests if holds), None)


def is_about_categories(heading: str) -> bool:
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading))
    is_id = re.fullmatch(r"(?i)categoryid", heading)
    return bool(is_id) or any(kind_of(word) in ("group", "path") for word in words)


def is_only_a_heading(text: str) -> bool:
    """Whether each word is one that headings use, so that it is unlikely to name a category."""
    words = re.findall(r"[^\W_]+", re.sub(r"(?i)\b(full|product|shop)[\W_]*", "", text))
    return bool(words) and all(kind_of(word) not in (None, "other") for word in words)


def _without_accents(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
