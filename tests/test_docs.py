"""The examples in the README and the docs run, and print what they show.

A `console` block has commands after `$ ` and their output, in which `...` stands for anything. A
`python` block is a program, and a `pycon` block a doctest. A block with `title="NAME"` is a file.
"""

import doctest
import os
import re
import subprocess
import sys
from importlib import import_module

import pytest
import typer

import atom_owl
from atom_owl.cli import app
from atom_owl.model.options import Keywords
from tests.sketch import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="(.+?)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)
WITH_EXAMPLES = [p for p in PAGES if re.search("```(console|python|pycon)", p.read_text())]


def run_console(text):
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    for command, expected in re.findall(
        r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE
    ):
        done = subprocess.run(
            command, shell=True, env=os.environ | {"PATH": path}, capture_output=True, text=True
        )
        printed = done.stderr + done.stdout
        assert doctest.OutputChecker().check_output(expected, printed, doctest.ELLIPSIS), printed


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch, request):
    (tmp_path / "fixtures").symlink_to(ROOT / "fixtures")
    if page.name == "anatomy.md":
        for name in ("mouse.owl", "human.owl", "reference.rdf"):
            (tmp_path / name).symlink_to(request.getfixturevalue("data") / "anatomy" / name)
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, title, text in BLOCK.findall(page.read_text()):
        if title:
            (tmp_path / title).write_text(text)
        elif language == "console":
            run_console(text)
        elif language == "python":
            exec(text, names)
        elif language == "pycon":
            example = doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)
            example.globs = names
            assert doctest.DocTestRunner().run(example, clear_globs=False).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for link, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / link if link else page
        assert target.exists()
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-").lower() for h in headings]


def test_reference_covers_every_option_and_public_name():
    commands = typer.main.get_command(app).commands.values()
    flags = {flag for c in commands for p in c.params for flag in p.opts if flag.startswith("--")}
    assert flags - set(re.findall(r"--[\w-]+", (ROOT / "docs/cli.md").read_text())) == set()
    words = set(re.findall(r"\w+", (ROOT / "docs/python.md").read_text()))
    members = [name for name in vars(atom_owl.Result) if name[0] != "_"]
    assert {*atom_owl.__all__, *Keywords.__annotations__, *members} - words == set()


@pytest.mark.parametrize(
    "path",
    [p for p in sorted(ROOT.glob("atom_owl/**/*.py")) if b">>> " in p.read_bytes()],
    ids=lambda path: path.name,
)
def test_examples_in_docstrings_run(path):
    module = import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
    assert doctest.testmod(module).failed == 0
