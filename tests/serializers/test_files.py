"""All the files appear together or not at all, and an input is never overwritten."""

import os
import resource
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import atom_owl
from atom_owl.serializers import files
from tests.sketch import BASE, COMMAND, EXAMPLE, EXTENDED, PATIENCE, run, written


@pytest.fixture
def earlier(tmp_path):
    return written(atom_owl.merge(*EXAMPLE, BASE), tmp_path, "m.owl")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_folder_is_created(tmp_path):
    paths = atom_owl.merge(*EXAMPLE, BASE).write(tmp_path / "a/b/m.v2.owl").files
    assert [path.name for path in paths if path.exists()] == [
        f"m.v2.{ending}"
        for ending in ("owl", "source.rdf", "target.rdf", "omitted.ttl", "report.json")
    ]


@pytest.mark.parametrize("name", ["m.ttl", "m.source.rdf", "link.ttl"])
def test_input_is_never_overwritten(tmp_path, name):
    target, alignment = (
        shutil.copy(*pair)
        for pair in ((EXAMPLE[1], tmp_path / "m.ttl"), (BASE, tmp_path / "m.source.rdf"))
    )
    (tmp_path / "link.ttl").symlink_to(target)
    before = contents(tmp_path)
    with pytest.raises(atom_owl.OutputError, match="it is an input"):
        atom_owl.merge(EXAMPLE[0], target, alignment).write(
            tmp_path / name.replace(".source.rdf", ".owl")
        )
    assert contents(tmp_path) == before


def test_full_disk_leaves_earlier_outputs_whole(tmp_path, earlier):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (8000, 8000))

    done = run(
        "merge",
        *EXAMPLE,
        "-a",
        BASE,
        "-a",
        EXTENDED,
        "-o",
        tmp_path / "m.owl",
        preexec_fn=limit_file_size,
        env={"PYTHONDONTWRITEBYTECODE": "1"},
    )
    assert done.returncode == 2
    assert "cannot be written" in done.stderr
    assert contents(tmp_path) == earlier


def test_kill_in_the_middle_of_writing_leaves_earlier_outputs_whole(tmp_path, earlier):
    program = f"""
import os, atom_owl, atom_owl.pipeline.outputs
atom_owl.pipeline.outputs.write_report = lambda report: (os.kill(os.getpid(), 9) for _ in "x")
atom_owl.merge(*{[str(path) for path in (*EXAMPLE, EXTENDED)]}).write({str(tmp_path / "m.owl")!r})
"""
    assert subprocess.run([sys.executable, "-c", program]).returncode == -signal.SIGKILL
    assert {name: data for name, data in contents(tmp_path).items() if name[0] != "."} == earlier


def test_failure_while_putting_files_in_place_restores_the_earlier_ones(
    tmp_path, earlier, monkeypatch
):
    def replace(self, place):
        if self.suffix == ".new" and place.name == "m.omitted.ttl":
            raise PermissionError(13, "Permission denied")
        os.replace(self, place)

    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(atom_owl.OutputError, match="Permission denied"):
        atom_owl.merge(*EXAMPLE, [BASE, EXTENDED]).write(tmp_path / "m.owl")
    assert contents(tmp_path) == earlier


@pytest.fixture
def windows(monkeypatch):
    """Its rule for a file that a program has open: the names in `locks` refuse so many moves."""
    locks = {}

    def replace(self, place):
        for name in (self.name, place.name):
            if locks.get(name):
                locks[name] -= 1
                raise PermissionError(13, "Access is denied")
        os.replace(self, place)

    monkeypatch.setattr(files, "_is_windows", lambda: True)
    monkeypatch.setattr(files.time, "sleep", lambda _: None)
    monkeypatch.setattr(Path, "replace", replace)
    return locks


def test_file_that_is_open_on_windows_leaves_all_as_it_was(tmp_path, earlier, windows):
    windows["m.omitted.ttl"] = 1000
    with pytest.raises(atom_owl.OutputError, match=r"m\.omitted\.ttl.* has it open, close it"):
        atom_owl.merge(*EXAMPLE, [BASE, EXTENDED]).write(tmp_path / "m.owl")
    assert contents(tmp_path) == earlier


def test_file_that_is_open_for_a_moment_on_windows_is_replaced(tmp_path, earlier, windows):
    windows["m.owl"] = 2
    atom_owl.merge(*EXAMPLE, [BASE, EXTENDED]).write(tmp_path / "m.owl")
    assert contents(tmp_path).keys() == earlier.keys()
    assert contents(tmp_path)["m.owl"] != earlier["m.owl"]


def test_files_of_a_killed_run_are_cleared_and_those_of_a_live_one_stay(tmp_path):
    script = (
        "import os, sys; from pathlib import Path\n"
        "from atom_owl.serializers.files import together\n"
        "with together([p := Path(sys.argv[1])], []) as s: s.write(p, ['half']); os._exit(9)"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path / "m.report.json"], timeout=PATIENCE)
    [killed] = tmp_path.iterdir()
    others = [tmp_path / f".m.ttl.{os.getppid()}-7f00aa.new", tmp_path / ".m.ttl.2024-01.old"]
    for other in others:
        other.write_text("kept")
    with files.together([tmp_path / "m.ttl"], []) as staging:
        staging.write(tmp_path / "m.ttl", ["whole"])
    assert killed.name.endswith(".new")
    assert set(tmp_path.iterdir()) == {tmp_path / "m.ttl", *others}


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no device that is full")
@pytest.mark.parametrize("arguments", [["--help"], ["tree", EXAMPLE[0]]])
def test_full_standard_output_is_an_error_of_one_line(arguments):
    with open("/dev/full", "w") as full:
        done = subprocess.run(
            [*COMMAND, *arguments], stdout=full, stderr=subprocess.PIPE, text=True, timeout=PATIENCE
        )
    assert done.returncode == 2
    assert done.stderr == "error: the standard output cannot be written: No space left on device\n"
