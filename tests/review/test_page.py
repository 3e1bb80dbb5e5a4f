"""The review page, in a real browser."""

import json

import pytest
from playwright.sync_api import expect

import atom_owl
from tests.sketch import BASE, EXAMPLE, EXTENDED, file, merge, run, turtle

pytestmark = pytest.mark.xdist_group("browser")


def show(page, result, folder):
    result.write(folder / "m.ttl", html=True)
    page.goto((folder / "m.html").as_uri())


def find(page, text):
    page.get_by_role("combobox", name="Search concepts").fill(text)
    page.keyboard.press("Enter")


def selected(page, tree):
    return page.locator(f"#{tree} [aria-selected=true] .label")


def test_selecting_a_concept_reveals_it_in_all_three_trees(page, tmp_path):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    show(page, merge("Mine<X<A", "Theirs<B<A", "A=A Mine=Theirs"), tmp_path)
    page.locator("#source").get_by_text("Mine").click()
    for tree, label in (("source", "Mine"), ("merged", "Theirs"), ("target", "Theirs")):
        expect(selected(page, tree)).to_have_text(label)
    expect(page.locator("#merged [aria-selected=true] .mark")).to_have_text("=")
    assert requests == [page.url]


@pytest.mark.parametrize("text", ["first name", "NICKNAME", "s.example/X"])
def test_search_covers_labels_synonyms_and_iris(page, tmp_path, text):
    show(
        page,
        merge('X<A | :X rdfs:label "First_Name" ; skos:altLabel "nickname" .', "A", "A=A"),
        tmp_path,
    )
    find(page, text)
    expect(selected(page, "merged")).to_have_text("First_Name")


def test_page_works_by_keyboard(page, tmp_path):
    show(page, atom_owl.merge(*EXAMPLE, BASE), tmp_path)
    page.keyboard.press("/")
    page.keyboard.type("webcam dell\n")
    page.locator("#target").focus()
    for key in ("ArrowLeft", "ArrowLeft", "ArrowDown"):
        page.keyboard.press(key)
    expect(selected(page, "merged")).to_have_text("Computers Dell")


def test_drawing_steps_through_the_phases(page, tmp_path):
    show(page, atom_owl.merge(*EXAMPLE, [BASE, EXTENDED]), tmp_path)
    find(page, "Desktops HP")
    expect(page.locator("#graph .edge.both")).to_have_count(1)
    expect(page.locator("#graph .gone")).to_have_count(0)
    page.get_by_role("button", name="Source edges").click()
    expect(page.locator("#graph .node.gone")).to_contain_text("Desktops")
    page.get_by_role("button", name="Result").click()
    expect(page.locator("#graph .edge.source")).to_have_count(0)
    find(page, "Mouse (others)")
    page.get_by_role("button", name="Inverse is-a").click()
    expect(page.locator("#graph .edge.new")).to_have_count(2)


def test_label_with_markup_shows_as_text(page, tmp_path):
    label = "</script><script>throw 1</script><img src=x> <!-- $data"
    show(page, merge(f"X<A | :X rdfs:label {json.dumps(label)} .", "A", "A=A"), tmp_path)
    find(page, "<img")
    expect(page.locator("#explanation h3")).to_contain_text(label)
    expect(page.locator("img")).to_have_count(0)


def test_large_tree_renders_only_the_visible_rows(page, tmp_path):
    wide = " ".join(f"c{number}<top" for number in range(25_000))
    show(page, atom_owl.merge(file(turtle("new<top")), file(turtle(wide))), tmp_path)
    find(page, "c24000")
    expect(selected(page, "merged")).to_be_in_viewport()
    assert page.get_by_role("treeitem").count() < 100


def test_keeping_laptops_and_saving_replays_to_the_same_bytes(page, address, tmp_path):
    page.goto(address)
    merged = page.locator("#merged-heading")
    find(page, "Laptops")
    page.get_by_role("button", name="Keep Laptops").click()
    expect(merged).to_contain_text("20 concepts")
    page.get_by_role("button", name="Undo").click()
    expect(merged).to_contain_text("19 concepts")
    page.get_by_role("button", name="Keep Laptops").click()
    expect(selected(page, "merged")).to_have_text("Laptops")
    assert not (tmp_path / "live/merged.owl").exists()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("status")).to_contain_text("Saved")

    decisions = tmp_path / "live/merged.decisions.toml"
    run(
        "merge",
        *EXAMPLE,
        "-a",
        BASE,
        "--decisions",
        decisions,
        "-o",
        tmp_path / "replay/merged.owl",
    )
    saved = {
        path.name: path.read_bytes() for path in (tmp_path / "live").iterdir() if path != decisions
    }
    assert {path.name: path.read_bytes() for path in (tmp_path / "replay").iterdir()} == saved


def test_correspondence_can_be_added_and_removed(page, address):
    page.goto(address)
    find(page, "Desktops HP")
    page.get_by_label("Relation").select_option("<")
    page.get_by_label("Target concept").fill("Computers HP")
    page.keyboard.press("Enter")
    expect(page.locator("#explanation")).to_contain_text("is put under Computers HP by a decision")
    page.get_by_role("button", name="Remove").click()
    expect(page.locator("#explanation")).to_contain_text("It is under Hardware > Desktops.")


def test_clash_shows_as_its_axioms_in_labels(page, tmp_path):
    source = """G<O P | :G rdfs:label "gill" ; rdfs:subClassOf
        [ a owl:Restriction ; owl:onProperty :filters ; owl:someValuesFrom owl:Thing ] .
        :filters a owl:ObjectProperty ; rdfs:domain :P ."""
    target = 'O P | :O rdfs:label "organ" . :P rdfs:label "person" ; owl:disjointWith :O .'
    result = merge(source, target, "O=O P=P")
    [clash] = result.report.clashes
    show(page, result, tmp_path)
    expect(page.locator(".coherence")).to_contain_text("repaired")
    page.locator("#lists .clash").get_by_role("link", name="gill").click()
    for place in ("#lists", "#explanation"):
        expect(page.locator(f"{place} .clash li")).to_have_text(list(clash.axioms))
        expect(page.locator(f"{place} .clash")).to_contain_text("person")
