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


def answer(question: bytes, time_limit: float, saturates: bool) -> str:
    import rustdl

    classes, ontology = question.decode().split("\t")
    milliseconds = 1 + int(1000 * patience(len(ontology), time_limit))
    found = rustdl.classify_bytes(
        ontology.encode(),
        format="ofn",
        per_pair_timeout_ms=0 if saturates else _PAIR_MS,
        global_timeout_ms=0 if saturates else milliseconds,
        saturation_only=saturates,
    )
    unsatisfiable = set(found.unsatisfiable).intersection(classes.split())
    return "found\t" + (_THING if found.inconsistent else " ".join(unsatisfiable))


def serve(library_folder: str, time_limit: float, mode: str) -> None:
    sys.path.append(library_folder)
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Should the caller be killed, this ends a search that nobody waits for.
    faulthandler.dump_traceback_later(time_limit + 1, exit=True)
    for question in sys.stdin.buffer:
        try:
            line = answer(question, time_limit, mode == "saturate")
        except BaseException as error:  # A panic in Rust is no `Exception`.
            line = "error\t" + " ".join(f"{type(error).__name__}: {error}".split())
        sys.stdout.buffer.write(line.encode() + b"\n")
        sys.stdout.flush()


if __name__ == "__main__":
    serve(sys.argv[1], float(sys.argv[2]), sys.argv[3])
