"""The command line, run as a process."""

import json
import os
import pty
import signal
import subprocess
import sys

import pytest
from typer.testing import CliRunner

import atom_owl
from atom_owl.cli import app
from tests.sketch import BASE, COMMAND, EXAMPLE, PATIENCE, run, started, turtle

MERGE = ("merge", *EXAMPLE, "-a", BASE)


def on_a_terminal(*arguments, **environment):
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "atom_owl", *map(str, arguments)]
    base = {key: value for key, value in os.environ.items() if key != "NO_COLOR"}
    subprocess.run(
        command,
        stdout=theirs,
        stderr=theirs,
        env=base | {"TERM": "xterm"} | environment,
        timeout=PATIENCE,
    )
    os.close(theirs)
    with open(ours, "rb", buffering=0) as screen:
        return screen.read(1 << 16).decode()


def test_merge_prints_a_summary_and_no_progress_in_a_pipe(tmp_path):
    done = run(*MERGE, "-o", tmp_path / "out/merged.owl")
    assert (done.returncode, done.stderr) == (0, "")
    for expected in (
        "source.ttl: 10 concepts",
        "Dropped     1 source concept",
        "P1-P5 hold",
        "merged.report.json",
    ):
        assert expected in done.stdout


def test_terminal_gets_a_progress_bar_and_colour_unless_it_wants_none():
    assert "] " in on_a_terminal(*MERGE, "--dry-run").partition("Verifying")[0]
    assert "\x1b[1m" in on_a_terminal(*MERGE, "--dry-run")
    assert "\x1b[1m" not in on_a_terminal(*MERGE, "--dry-run", NO_COLOR="1")


def test_quiet_json_and_dry_run(tmp_path):
    assert run(*MERGE, "--dry-run", "-q").stdout == ""
    printed = json.loads(run(*MERGE, "-o", tmp_path / "m.owl", "--dry-run", "--json").stdout)
    assert (printed["counts"]["concepts"], printed["files"], list(tmp_path.iterdir())) == (
        19,
        [],
        [],
    )


def test_strict_turns_a_warning_into_status_1():
    assert run("merge", *EXAMPLE, "--dry-run").returncode == 0
    done = run("merge", *EXAMPLE, "--dry-run", "--strict")
    assert (done.returncode, done.stderr[:9]) == (1, "warning: ")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("absent.owl", EXAMPLE[1]), "error: absent.owl: no such file"),
        (("bad.ttl", EXAMPLE[1]), "error: bad.ttl, line 10: "),
        ((EXAMPLE[0], "bad.ttl"), "error: bad.ttl, line 10: "),
        (("other.ttl", "other.ttl", "-a", BASE), "none of its 7 correspondences fits"),
        ((".", EXAMPLE[1]), "error: .: cannot be read"),
        ((EXAMPLE[1],), "give at least one source"),
        ((*EXAMPLE, "--min-confidence", "7"), "must be from 0 to 1"),
    ],
)
def test_bad_input_gives_a_message_status_2_and_no_output(tmp_path, arguments, message):
    (tmp_path / "bad.ttl").write_text(turtle("A | :A oops ."))
    (tmp_path / "other.ttl").write_text(turtle("A"))
    done = run("merge", *arguments, "-o", "out/m.owl", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert "Traceback" not in done.stderr
    assert not (tmp_path / "out").exists()


def test_broken_property_under_the_default_strategy_is_called_our_bug(tmp_path, monkeypatch):
    monkeypatch.setattr("atom_owl.algorithm.guard", lambda *_: None)
    monkeypatch.setattr("os.sched_getaffinity", lambda _: {0})
    (tmp_path / "s.ttl").write_text(turtle("A<X A<Y"))
    (tmp_path / "t.ttl").write_text(turtle("B<A"))
    done = CliRunner().invoke(
        app, ["merge", str(tmp_path / "s.ttl"), str(tmp_path / "t.ttl"), "--dry-run"]
    )
    assert done.exit_code == 1
    assert "this is a bug in atom-owl" in done.output


def test_ctrl_c_exits_cleanly(tmp_path):
    os.mkfifo(slow := tmp_path / "slow.ttl")
    command = [*COMMAND, "merge", EXAMPLE[0], slow, "-o", tmp_path / "m.owl"]
    with started(command, stderr=subprocess.PIPE) as process, open(slow, "w"):
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.communicate(timeout=PATIENCE)[1]
    assert process.returncode == 130
    assert list(tmp_path.iterdir()) == [slow]


def test_merge_works_where_child_processes_are_reaped_by_the_system(tmp_path):
    def ignore_children():
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)

    done = run(*MERGE, "-o", tmp_path / "a/m.owl", preexec_fn=ignore_children)
    assert (done.returncode, done.stderr) == (0, "")
    run(*MERGE, "-o", tmp_path / "b/m.owl")
    for file in (tmp_path / "b").iterdir():
        assert (tmp_path / "a" / file.name).read_bytes() == file.read_bytes()


def test_source_may_come_from_a_pipe():
    done = run("merge", "/dev/stdin", *MERGE[2:], "--dry-run", input=EXAMPLE[0].read_text())
    assert "19 concepts" in done.stdout


def test_version_help_and_completion():
    assert run("--version").stdout == f"atom-owl {atom_owl.__version__}\n"
    for command in ("merge", "migrate", "check", "explain", "tree", "review"):
        assert f"  atom-owl {command} " in run(command, "--help").stdout
    asked = {"_ATOM_OWL_COMPLETE": "complete_bash", "COMP_WORDS": "atom-owl mer", "COMP_CWORD": "1"}
    assert run(env=asked).stdout.split() == ["merge"]


def test_tree_prints_in_an_ascii_locale():
    done = run("tree", EXAMPLE[0], env={"PYTHONIOENCODING": "ascii"})
    assert done.stdout.startswith("Hardware\n|-- Accessories\n|   |-- Mouse\n|   `-- Webcam\n")
