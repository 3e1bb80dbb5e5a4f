"""The queue, in a real browser."""

import json
import os
import tomllib
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.review.conftest import serving
from tests.sketch import S, T, merge, name, run, turtle

pytestmark = pytest.mark.xdist_group("browser")

SOURCE = """heart<organ lung<organ left_kidney_vein<kidney_vein whisker |
    :heart skos:definition "It pumps." ; skos:altLabel "ticker" ;
        rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :near ; owl:someValuesFrom :lung ] .
    :near a owl:ObjectProperty ."""
TARGET = """cardium<viscus<body gill<viscus vein<body leg_vein<vein hair<body |
    :cardium skos:definition "A hollow muscle." ."""
CELLS = (
    "source,relation,target,confidence\norgan,=,viscus,1\nheart,=,cardium,0.45\nlung,=,gill,0.4\n"
)


@pytest.fixture
def inputs(tmp_path):
    texts = {"s.ttl": turtle(SOURCE), "t.ttl": turtle(TARGET, T), "a.csv": CELLS}
    for file, text in texts.items():
        (tmp_path / file).write_text(text)
    return [tmp_path / "s.ttl", tmp_path / "t.ttl", "-a", tmp_path / "a.csv"]


class Updates:
    """Stands between the page and its server. A route set after loading may miss a request."""

    def __init__(self, page):
        self.sent, self.is_down, self._held = [], False, None
        page.route("**/update", lambda route: self._take(route))

    def _take(self, route):
        self.sent.append(route.request.post_data_json["decisions"])
        if self.is_down:
            route.abort()
        elif self._held is None:
            route.continue_()
        else:
            self._held.append(route)

    @contextmanager
    def held_up(self):
        held = self._held = []
        yield
        self._held = None
        for route in held:
            route.continue_()


@pytest.fixture
def updates(page):
    return Updates(page)


@pytest.fixture
def queue(page, updates, review, inputs):
    page.goto(review(*inputs))
    return page


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def expect_question(page, text):
    expect(page.locator("#asked")).to_have_text(text)


def choices(text):
    tables = {action: rows for action, rows in tomllib.loads(text).items() if rows != 1}
    return {" ".join([key, *map(name, row.values())]) for key in tables for row in tables[key]}


def saved(page, folder):
    page.keyboard.press("Control+s")
    expect(page.get_by_role("status")).to_contain_text("Saved")
    return choices((folder / "live/merged.decisions.toml").read_text())


def test_whole_review_by_keyboard_is_saved_replayed_and_reopened(queue, review, inputs, tmp_path):
    expect_question(queue, "Is lung the same as gill?")
    press(queue, "r")
    expect_question(queue, "Is heart the same as cardium?")
    rows = queue.get_by_role("row")
    expect(rows.filter(has_text="Under").get_by_role("cell")).to_have_text(
        ["organ", "body \u203a viscus"]
    )
    expect(rows.filter(has_text="Definition")).to_contain_text("It pumps.A hollow muscle.")
    expect(rows.filter(has_text="Also called")).to_contain_text("ticker")
    expect(rows.filter(has_text="Linked")).to_contain_text("near lung")
    press(queue, "a")
    expect_question(queue, "Where does kidney_vein belong?")
    press(queue, "1")
    expect_question(queue, "Where does whisker belong?")
    press(queue, "f", "h", "a", "i", "Enter", "a")
    expect_question(queue, "Every question has an answer")
    assert saved(queue, tmp_path) == {
        "reject lung gill",
        "add heart cardium =",
        "add kidney_vein vein <",
        "add whisker hair <",
    }

    decisions = tmp_path / "live/merged.decisions.toml"
    done = run("merge", *inputs, "--decisions", decisions, "-o", tmp_path / "again/merged.owl")
    assert done.stderr == ""
    for path in (tmp_path / "again").iterdir():
        assert path.read_bytes() == (tmp_path / "live" / path.name).read_bytes()

    queue.goto(review(*inputs))
    press(queue, "q", "Home")
    expect(queue.locator("#progress-text")).to_have_text("5 of 5 done")
    expect(queue.locator(".note")).to_contain_text("not the same as gill")


def test_answer_can_be_changed_undone_and_exported(queue, tmp_path):
    press(queue, "a", "ArrowLeft", "k", "r", "u")
    expect_question(queue, "Is heart the same as cardium?")
    press(queue, "End", "r")
    assert saved(queue, tmp_path) == {"reject lung gill", "add lung gill <", "leave whisker"}
    with queue.expect_download() as download:
        queue.get_by_role("button", name="Export SSSOM").click()
    rows = [row for row in download.value.path().read_text().splitlines() if "lung" in row]
    assert download.value.suggested_filename == "merged.review.sssom.tsv"
    assert [("broadMatch" in row, "\tNot" in row) for row in rows] == [(True, False), (False, True)]


def test_queue_does_not_wait_and_quick_answers_share_one_merge(queue, updates):
    with updates.held_up():
        press(queue, "r", "r", "1")
        expect_question(queue, "Where does whisker belong?")
        expect(queue.locator("#progress-text")).to_have_text("4 of 5 done")
        expect(queue.locator("#merged-heading")).to_contain_text("10 concepts")
    expect(queue.locator("#merged-heading")).to_contain_text("12 concepts")
    assert [sum(map(len, tables.values())) for tables in updates.sent] == [1, 3]


def test_refused_answer_is_taken_back_and_the_others_stand(queue, updates, tmp_path):
    with updates.held_up():
        press(queue, "r", "r", "q", "/")
        queue.keyboard.type("whisker\n")
        queue.get_by_label("Target concept").fill("no:such")
        press(queue, "Enter")
        queue.get_by_role("button", name="Queue").click()
        press(queue, "1")
    expect(queue.get_by_role("status")).to_contain_text("Not done: whisker equals no:such")
    kept = {"reject lung gill", "reject heart cardium", "add kidney_vein vein <"}
    assert saved(queue, tmp_path) == kept


def test_answers_outlast_a_server_that_does_not_answer(queue, updates, tmp_path):
    updates.is_down = True
    press(queue, "r")
    expect(queue.get_by_role("status")).to_contain_text("does not answer")
    updates.is_down = False
    assert saved(queue, tmp_path) == {"reject lung gill"}


def test_filter_narrows_the_queue_and_undo_finds_a_hidden_question(queue):
    rows = queue.locator("#questions").get_by_role("option")
    press(queue, "r")
    queue.get_by_label("Filter by words").fill("VEIN kidney")
    expect(rows).to_have_count(2)
    press(queue, "Enter", "1")
    expect_question(queue, "No open question matches the filter")
    queue.get_by_role("button", name="Show all questions").click()
    queue.get_by_label("Kind of question").select_option("fusion")
    queue.get_by_role("button", name="Open", exact=True).click()
    expect(rows).to_have_count(1)
    expect(queue.locator(".stakes")).to_contain_text("2 concepts depend on this")
    press(queue, "u")
    expect_question(queue, "Where does kidney_vein belong?")


def test_one_answer_settles_the_open_questions_of_a_group(queue, tmp_path):
    press(queue, "g", "a")
    expect(queue.locator("#progress-text")).to_have_text("0 of 5 done")
    press(queue, "Shift+R")
    expect(queue.locator("#progress-text")).to_have_text("2 of 5 done")
    press(queue, "u")
    queue.locator(".members li", has_text="lung").get_by_role("button", name="Reject").click()
    queue.get_by_role("button", name="Accept all 1").click()
    assert saved(queue, tmp_path) == {"reject lung gill", "add heart cardium ="}


def test_accepting_a_group_of_unplaced_concepts_keeps_their_branch_whole(queue, tmp_path):
    press(queue, "ArrowRight", "ArrowRight", "g")
    expect_question(queue, "A kind of vein")
    queue.get_by_role("button", name="Accept all 2").click()
    assert saved(queue, tmp_path) == {"add kidney_vein vein <"}


def test_sure_correspondence_is_reopened_from_the_trees(queue, tmp_path):
    press(queue, "q", "/")
    queue.keyboard.type("viscus\n")
    expect(queue.locator("#explanation h3")).to_contain_text("viscus")
    queue.locator("#explanation").get_by_role("button", name="Reopen").click()
    expect_question(queue, "Is organ the same as viscus?")
    press(queue, "k")
    assert saved(queue, tmp_path) == {"reject organ viscus", "add organ viscus <"}


def test_suggested_changes_are_one_question_for_each_property(page, review, tmp_path):
    disjoint = "A B C D | :A owl:disjointWith :B, :C, :D ."
    texts = {"s.ttl": turtle(disjoint), "t.ttl": turtle("A B C D", T)}
    for file, text in texts.items():
        (tmp_path / file).write_text(text)
    arguments = [tmp_path / "s.ttl", tmp_path / "t.ttl", "--match", "--min-confidence", "0"]
    page.goto(review(*arguments))
    page.get_by_label("Kind of question").select_option("suggestion")
    expect_question(page, "Statements with “disjointWith”")
    page.locator(".members li").nth(1).get_by_role("button", name="Reject").click()
    page.get_by_role("button", name="Accept all 2").click()
    assert saved(page, tmp_path) == {"allow disjointWith", "deny A disjointWith C"}
    assert (tmp_path / "live/merged.owl").read_text().count("<owl:disjointWith") == 2

    page.goto(review(*arguments))
    expect(page.locator("#questions")).to_contain_text("2 accepted, 1 rejected")


def test_answers_outlast_ctrl_c_and_the_page_takes_no_more(page, updates, review, inputs, tmp_path):
    draft = tmp_path / "live/merged.decisions.draft.toml"
    with serving(inputs, tmp_path) as address:
        page.goto(address)
        with updates.held_up(), page.expect_response("**/draft"):
            press(page, "r")
    expect(page.get_by_role("alert")).to_contain_text(f"Your answers are kept in {draft}")
    press(page, "a")
    expect(page.locator("#progress-text")).to_have_text("1 of 5 done")

    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(review(*inputs))
    expect(page.get_by_role("dialog")).to_contain_text("1 unsaved decision")
    press(page, "a", "Escape")
    expect_question(page, "Is heart the same as cardium?")
    assert saved(page, tmp_path) == {"reject lung gill"}
    assert not draft.exists()


@pytest.mark.parametrize(
    ("button", "kept"),
    [("Restore", {"leave whisker", "reject lung gill"}), ("Discard", {"leave whisker"})],
)
def test_draft_does_not_undo_what_was_saved_after_it(page, review, inputs, tmp_path, button, kept):
    (tmp_path / "live").mkdir()
    draft = tmp_path / "live/merged.decisions.draft.toml"
    draft.write_text('format_version = 1\nreject = [{source = "lung", target = "gill"}]')
    os.utime(draft, (0, 0))
    later = 'format_version = 1\nleave = [{concept = "whisker"}]'
    (tmp_path / "live/merged.decisions.toml").write_text(later)
    page.goto(review(*inputs))
    with page.expect_response("**/draft"):
        page.get_by_role("button", name=button).click()
    assert draft.exists() == (button == "Restore")
    assert saved(page, tmp_path) == kept


def test_mailed_page_takes_answers_and_shows_markup_as_text(page, tmp_path):
    label = '<img src=x> "q"'
    source = f"""X<A | :X rdfs:label {json.dumps(label)} ; skos:definition "<img src=y>" .
        :wrote a owl:ObjectProperty ; rdfs:domain :X ."""
    cells = [
        (S + "X", "=", T + "B", 0.3),
        (S + "wrote", "=", T + "made", 0.5),
        (S + "A", "=", T + "A"),
    ]
    merge(source, "B<A | :made a owl:ObjectProperty .", cells).write(tmp_path / "m.ttl", html=True)
    page.goto((tmp_path / "m.html").as_uri())
    page.get_by_role("button", name="Queue 2").click()
    expect_question(page, f"Is {label} the same as B?")
    expect(page.locator("img")).to_have_count(0)
    page.get_by_role("button", name="Reject").click()
    expect(page.get_by_role("row").filter(has_text="Domain")).to_contain_text(label)
    page.get_by_role("button", name="Accept").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download decisions").click()
    assert choices(download.value.path().read_text()) == {"reject X B", "add wrote made ="}
