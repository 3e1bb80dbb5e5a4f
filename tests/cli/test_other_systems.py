"""What Windows and macOS do differently, as far as it can be simulated on Linux."""

import ctypes
import io
import os
import sys
from types import SimpleNamespace

import pytest

import atom_owl
from atom_owl.cli import terminal
from tests.sketch import BASE, EXAMPLE, run, written


class Console(io.StringIO):
    def isatty(self):
        return True

    def fileno(self):
        return 1


@pytest.mark.parametrize("is_modern", [True, False])
def test_a_windows_console_gets_colours_only_if_it_agrees_to_heed_them(monkeypatch, is_modern):
    asked = []
    kernel = SimpleNamespace(
        GetConsoleMode=lambda console, mode: 1,
        SetConsoleMode=lambda console, mode: asked.append(mode) or is_modern,
    )
    monkeypatch.setenv("TERM", "")
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle=lambda number: 7))
    monkeypatch.setattr(sys, "platform", "win32")
    assert ("\x1b[" in terminal.styled("error", Console(), "red")) == is_modern
    assert asked == [4]


def test_the_progress_bar_needs_no_escape_sequence_and_leaves_nothing(monkeypatch):
    monkeypatch.setenv("TERM", "")
    monkeypatch.setenv("COLUMNS", "41")
    monkeypatch.setattr(sys, "stderr", console := Console())
    with terminal.progress_bar(True) as progress:
        progress("Reading the inputs", 0.5)
    lines = [line for line in console.getvalue().split("\r") if line]
    assert lines == ["[##########          ]  50% Reading the ", " " * 40]


@pytest.mark.parametrize("encoding", ["cp437", "cp1252", "ascii"])
def test_a_tree_prints_in_an_old_code_page(encoding, tmp_path):
    (tmp_path / "shop.txt").write_text("Tea > 抹茶\n", encoding="utf-8")
    done = run("tree", tmp_path / "shop.txt", env={"PYTHONIOENCODING": encoding}, encoding=encoding)
    assert (done.returncode, done.stdout.split()[-1]) == (0, "\\u62b9\\u8336")


def test_without_fork_the_files_are_the_same(monkeypatch, tmp_path):
    forked = written(atom_owl.merge(*EXAMPLE, BASE, parallel=True), tmp_path / "a")
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.delattr(os, "fork")
    monkeypatch.delattr(os, "sched_getaffinity")
    assert written(atom_owl.merge(*EXAMPLE, BASE, parallel=True), tmp_path / "b") == forked


def test_no_file_is_read_or_written_in_the_systems_own_encoding(tmp_path):
    strict = {"PYTHONWARNDEFAULTENCODING": "1", "PYTHONWARNINGS": "error::EncodingWarning"}
    done = run("merge", *EXAMPLE, "--match", "--html", "-o", tmp_path / "m.owl", env=strict)
    assert (done.returncode, done.stderr) == (0, "")
