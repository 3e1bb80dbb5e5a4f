"""rustdl as a server of questions. process.py describes the lines that it reads and writes.

It is run as a script, and imports nothing of atom-owl. In the caller's process, rustdl would hold
the interpreter's lock, and neither a time limit nor Ctrl-C could stop it.
"""

import faulthandler
import os
import signal
import sys
import warnings

_THING = "http://www.w3.org/2002/07/owl#Thing"
_PAIR_MS, _QUESTION_MS = 1000, 20_000
"""When rustdl is to stop searching, and tell what it has found so far."""
_FEW_CLASSES, _SHORT, _SECOND_OPINION_MS = 20, 6000, 500
"""Its quick engine misses a few clashes and says nothing. Its tableau finds them, but is so much
slower that it is asked only about this many classes, in this many bytes, for this long."""


def answer(question: bytes) -> str:
    names, _, ontology = question.partition(b"\t")
    asked = set(names.decode().split())
    found, is_complete = _classify(ontology, _QUESTION_MS, by_tableau=False)
    is_small = len(ontology) < _SHORT and len(asked) < _FEW_CLASSES
    if is_small and _THING not in found and not asked <= found:
        found |= _classify(ontology, _SECOND_OPINION_MS, by_tableau=True)[0]
    if _THING in found:
        return f"all\t{_THING}"
    return f"{'all' if is_complete else 'some'}\t{' '.join(found & asked)}"


def _classify(ontology: bytes, limit_ms: int, by_tableau: bool) -> tuple[set[str], bool]:
    """The unsatisfiable classes, and whether rustdl holds that there are no more."""
    import rustdl

    os.environ["RUSTDL_UNSAT_VIA_LABELS"] = "0" if by_tableau else "1"
    found = rustdl.classify_bytes(
        ontology, format="ofn", per_pair_timeout_ms=_PAIR_MS, global_timeout_ms=limit_ms
    )
    gaps = found.consistency_undetermined, found.wedge_hierarchy_blind, found.wedge_clauses_refused
    classes = {_THING} if found.inconsistent else set(found.unsatisfiable)
    return classes, found.complete and not any(gaps)


def serve(library_folder: str, time_limit: float) -> None:
    sys.path.append(library_folder)
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Should the caller be killed, this ends a search that nobody waits for.
    faulthandler.dump_traceback_later(time_limit + 1, exit=True)
    for question in sys.stdin.buffer:
        try:
            line = answer(question)
        except BaseException as error:  # A panic in Rust is no `Exception`.
            line = "error\t" + " ".join(f"{type(error).__name__}: {error}".split())
        sys.stdout.buffer.write(line.encode() + b"\n")
        sys.stdout.flush()


if __name__ == "__main__":
    serve(sys.argv[1], float(sys.argv[2]))
