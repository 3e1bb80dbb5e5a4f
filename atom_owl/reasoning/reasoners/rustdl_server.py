"""rustdl as a server of questions. process.py describes the lines that it reads and writes.

It is run as a script, and imports nothing of atom-owl. In the caller's process, rustdl would hold
the interpreter's lock, and neither a time limit nor Ctrl-C could stop it.
"""

import faulthandler
import signal
import sys
import warnings

_THING = "http://www.w3.org/2002/07/owl#Thing"
_PAIR_MS = 1000


def patience(size: int, time_limit: float) -> float:
    """The seconds after which rustdl is to stop searching, and tell what it has found so far."""
    return min(max(10 + size / 100_000, time_limit / 60), time_limit / 3)


def answer(question: bytes, time_limit: float) -> str:
    import rustdl

    classes, ontology = question.decode().split("\t")
    found = rustdl.classify_bytes(
        ontology.encode(),
        format="ofn",
        per_pair_timeout_ms=_PAIR_MS,
        global_timeout_ms=1 + int(1000 * patience(len(ontology), time_limit)),
    )
    if found.inconsistent:
        return f"all\t{_THING}"
    gaps = found.consistency_undetermined, found.wedge_hierarchy_blind, found.wedge_clauses_refused
    unsatisfiable = set(found.unsatisfiable).intersection(classes.split())
    return f"{'all' if found.complete and not any(gaps) else 'some'}\t{' '.join(unsatisfiable)}"


def serve(library_folder: str, time_limit: float) -> None:
    sys.path.append(library_folder)
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Should the caller be killed, this ends a search that nobody waits for.
    faulthandler.dump_traceback_later(time_limit + 1, exit=True)
    for question in sys.stdin.buffer:
        try:
            line = answer(question, time_limit)
        except BaseException as error:  # A panic in Rust is no `Exception`.
            line = "error\t" + " ".join(f"{type(error).__name__}: {error}".split())
        sys.stdout.buffer.write(line.encode() + b"\n")
        sys.stdout.flush()


if __name__ == "__main__":
    serve(sys.argv[1], float(sys.argv[2]))
