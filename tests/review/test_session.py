"""What the review asks, and what it does with a decision."""

import io
import json

import pytest

import atom_owl
from atom_owl import pipeline
from atom_owl.loaders.decisions import load_decisions
from atom_owl.model.correspondence import Cell
from atom_owl.model.options import Options
from atom_owl.pipeline.outputs import Destination
from atom_owl.review import questions
from atom_owl.review.session import Session
from tests.sketch import S, T, file, name, shape, turtle


@pytest.fixture
def start(tmp_path):
    def start(source, target, cells=(), decisions=None, found=(), **options):
        settings = Options(**options)
        source = file(turtle(source)) if isinstance(source, str) else source
        cells = [(S + a, relation, T + b, share) for a, relation, b, share in cells]
        inputs = pipeline.load(source, file(turtle(target, T)), cells or None, settings)
        inputs = pipeline.add_proposals(inputs, settings, lambda step, share: None)
        inputs = inputs._replace(**dict(found))
        choices, to = load_decisions(decisions or {}), Destination(tmp_path / "m.ttl")
        return Session(inputs, choices, settings, to, tmp_path / "m.decisions.toml")

    return start


def asked(view):
    return [(question["kind"], name(question["source"])) for question in view["questions"]]


def pair(source, target, **more):
    return {"source": S + source, "target": T + target, **more}


def test_queue_is_ordered_by_doubt_times_the_concepts_that_depend_on_the_answer(start):
    wide = " ".join(f"w{number}<Wide" for number in range(18))
    cells = [("Wide", "=", "A", 0.9), ("B", "=", "B", 0.6), ("C", "<", "B", 0.4)]
    cells.append(("Sure", "=", "D", 0.9))
    view = start(f"{wide} B C Sure Z<Y<X", "A B D", cells, protect_target=True).page()
    assert [(name(q["source"]), q["affected"], q["harm"]) for q in view["questions"]] == [
        ("Wide", 20, 2.0),
        ("X", 3, 1.5),
        ("Y", 2, 1.0),
        ("B", 2, 0.8),
        ("C", 1, 0.6),
        ("Z", 1, 0.5),
    ]


def test_unapplied_proposals_and_broad_placements_are_questions(start):
    unapplied = Cell(S + "X", "=", T + "vein", 0.6, is_proposed=True)
    broad = Cell(S + "arm_vein", "<", T + "body", 0.99, is_proposed=True, is_broad=True)
    found = {"proposed": (broad,), "unapplied": (unapplied,)}
    session = start("X arm_vein", "leg_vein<vein<body", found=found)
    first, _, last = session.page()["questions"]
    assert (first["topic"], first["harm"], last["topic"]) == ("unapplied", 1.8, "broad")
    assert [name(option["target"]) for option in last["options"][:2]] == ["body", "vein"]
    rejected = {"reject": [pair("X", "vein")]}
    assert session.decide(rejected)["warnings"] == session.decide({})["warnings"]
    assert "\tNot" in session.export(rejected)["text"]
    assert session.decide({"add": [pair("X", "vein")]})["counts"]["fused"] == 1


def test_concepts_outside_the_chosen_branch_keep_their_labels_and_are_not_asked_about(start):
    view = start('X Y | :Y rdfs:label "why" .', "A", branch="X").page()
    unchosen = view["iris"].index(S + "Y")
    assert (view["labels"][unchosen], view["origins"][unchosen]) == ("why", "unchosen")
    assert asked(view) == [("unplaced", "X")]


def test_draft_is_on_disk_only_while_there_are_unsaved_answers(start, tmp_path):
    draft, leave = tmp_path / "m.decisions.draft.toml", {"leave": [{"concept": S + "X"}]}
    session = start("X", "A")
    session.update({"decisions": leave})
    assert load_decisions(draft) == load_decisions(leave)
    session.update({"decisions": {}, "drafted": True})
    assert [c["entry"] for c in start("X", "A").page()["draft"]["choices"]] == leave["leave"]
    session.draft({})
    assert not draft.exists()
    session.draft(leave)
    session.save(leave)
    assert not draft.exists()
    session.draft({})  # To take a saved answer back is an answer too.
    assert start("X", "A", decisions=leave).page()["draft"]["choices"] == []


def test_answer_given_during_a_save_stays_in_the_draft(start, tmp_path, monkeypatch):
    session, write = start("X Y", "A"), pipeline.write
    later = {"leave": [{"concept": "X"}, {"concept": "Y"}]}
    monkeypatch.setattr(pipeline, "write", lambda *given: session.draft(later) or write(*given))
    session.save({"leave": later["leave"][:1]})
    assert load_decisions(tmp_path / "m.decisions.draft.toml") == load_decisions(later)


def test_damaged_draft_is_named_and_left_alone(start, tmp_path):
    (draft := tmp_path / "m.decisions.draft.toml").write_text("[[add")
    with pytest.raises(atom_owl.InputError, match=r"draft\.toml.*or delete it"):
        start("X", "A")
    assert draft.read_text() == "[[add"


def test_cell_is_not_asked_about_if_another_is_sure_of_it_or_a_guard_undid_it(start):
    cells = [("X", "=", "B", 0.5), ("X", "=", "B", 1.0), ("X", "<", "C", 0.5)]
    assert asked(start("X", "B<A C<A", cells).page()) == []


def test_unplaced_concept_gets_at_most_five_parents(start):
    veins = " ".join(f"{organ}_vein<vein" for organ in ["lung", "skin", "eye", "ear", "leg", "arm"])
    [question] = start("kidney_vein", f"{veins} bone").page()["questions"]
    parents = [name(option["target"]) for option in question["options"]]
    assert parents[0] == "vein"
    assert 1 < len(parents) <= 5
    assert all(option["reason"] and option["relation"] == "<" for option in question["options"])


def test_rejecting_a_cell_asks_where_its_concept_belongs(start):
    session = start("Y<X", "A", [("X", "=", "A", 0.5)])
    update = session.update({"decisions": {"reject": [pair("X", "A")]}})
    assert asked(update) == [("cell", "X"), ("unplaced", "X"), ("unplaced", "Y")]


def test_answered_questions_are_there_in_the_next_review_however_they_are_named(start):
    decisions = {"reject": [{"source": "X", "target": "A"}], "add": [pair("Y", "A", relation="<")]}
    view = start("X Y", "A", [("X", "=", "A", 0.5)], decisions).page()
    assert asked(view) == [("cell", "X"), ("unplaced", "X"), ("unplaced", "Y")]
    assert view["choices"][0]["entry"]["source"] == "X"
    assert view["choices"][0]["about"] == (S + "X", T + "A")


def test_more_unplaced_concepts_come_as_the_first_are_placed(start, monkeypatch):
    monkeypatch.setattr(questions, "MOST_UNPLACED", 1)
    session = start("X Y", "A")
    assert asked(session.page()) == [("unplaced", "X")]
    update = session.update({"decisions": {"add": [pair("X", "A", relation="<")]}})
    assert asked(update) == [("unplaced", "X"), ("unplaced", "Y")]


def test_update_has_only_what_changed_since_the_last_revision(start):
    session = start("X<A Y", "A", [("A", "=", "A", 1.0)])
    before, decisions = session.page(), {"add": [pair("Y", "A", relation="<")]}
    update = session.update({"since": before["revision"], "decisions": decisions})
    assert update.keys().isdisjoint({"iris", "labels", "synonyms", "questions", "explanations"})
    whole = session.update({"since": before["revision"], "decisions": decisions})
    assert list(update["trees"]) == ["merged"]
    updated = before | update | {"trees": before["trees"] | update["trees"]}
    assert {key: updated[key] for key in whole} == whole
    assert (len(before["unplaced"]), whole["unplaced"], len(whole["iris"])) == (1, [], 4)


def test_explanation_is_that_of_the_whole_view_and_only_for_the_last_revision(start):
    session = start("X<A", "A", [("A", "=", "A", 1.0)])
    view = session.decide({"reject": [pair("A", "A")]})
    request = {"revision": view["revision"], "concept": view["iris"].index(S + "X")}
    assert session.explain(request) == {"explanation": view["explanations"][request["concept"]]}
    assert session.explain(request | {"revision": 0}) == {}
    for concept in (-1, 99, "X", None):
        with pytest.raises(atom_owl.InputError, match="number of a concept"):
            session.explain(request | {"concept": concept})


def test_decision_neither_matches_again_nor_skips_verification(start, monkeypatch, tmp_path):
    session = start("gill<organ fin", "organ<body", match=True)
    monkeypatch.setattr("atom_owl.pipeline.alignment.matcher.propose_cells", None)
    decisions = {"reject": [pair("organ", "organ")], "add": [pair("organ", "body", relation="<")]}
    session.save(decisions)
    report = json.loads((tmp_path / "m.report.json").read_text())
    assert (report["warnings"], len(report["choices"])) == ([], 2)
    assert [verdict["holds"] for verdict in report["properties"]] == [True] * 5


def test_exported_answers_give_the_same_merge(start):
    source, target = "W X Y Z", "B<A C<A D<A"
    cells = [("X", "=", "B", 0.5), ("Y", "=", "C", 0.5), ("W", "=", "D", 0.5)]
    decisions = {
        "reject": [pair("X", "B", note="Another thing"), {"source": T + "C", "target": S + "Y"}],
        "add": [pair("Y", "C", relation="<"), pair("W", "D"), pair("Z", "A", relation="<")],
    }
    text = start(source, target, cells).export(decisions)["text"]
    assert text.count("\tNot\t") == 2
    assert text.count("semapv:ManualMappingCuration") == 5
    assert "Another thing" in text

    def merged(*more, **options):
        given = [(S + a, relation, T + b) for a, relation, b, _ in cells]
        inputs = file(turtle(source)), file(turtle(target, T))
        return shape(atom_owl.merge(*inputs, [given, *more], **options))

    assert merged(io.BytesIO(text.encode())) == merged(decisions=decisions) != merged()


def test_saving_renames_the_categories_of_an_earlier_file(start, tmp_path):
    add = {"source": "http://example.org/catalog/toys-1/7", "target": T + "A", "relation": "<"}
    view = (session := start(file("7 - Kites\n", "toys-2.txt"), "A", (), {"add": [add]})).page()
    assert not view["saved"]
    assert "categories of toys-1" in view["warnings"][0]
    session.save({"add": [choice["entry"] for choice in view["choices"]]})
    assert "toys-2/7" in (tmp_path / "m.decisions.toml").read_text()
