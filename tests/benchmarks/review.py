"""What answering the queue gains, and how long a decision takes to reach the tree.

Run it with `python -m tests.benchmarks.review`.
"""

import json
import signal
import subprocess
import tempfile
import time
from collections import Counter
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, Request, build_opener

from atom_owl.loaders.alignments import load_alignment
from tests.sketch import COMMAND, DATA, PATIENCE, run, started

ANATOMY = [DATA / "anatomy/mouse.owl", DATA / "anatomy/human.owl"]
REFERENCE = ["-a", DATA / "anatomy/reference.rdf"]
STEPS = (0, 25, 50, 75, 100, 150, 200, 300)


@contextmanager
def reviewing(arguments, folder):
    """A review with no earlier answers. Gives a function that sends it a request."""
    for earlier in folder.glob("reviewed.decisions.*"):
        earlier.unlink()
    command = [*COMMAND, "review", *arguments, "-o", folder / "reviewed.owl", "--no-browser"]
    with started(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        yield partial(_post, server.stdout.readline().split()[-1])
        server.send_signal(signal.SIGINT)


def curve(folder):
    """The fusions' precision, recall and F1 as the reference answers anatomy's queue in order.

    It accepts or rejects a fusion, and says "the same thing" to a parent that is the concept's
    twin. It knows nothing of other parents or of properties, but those questions count too.
    """
    reference = {(c.source, c.target) for c in load_alignment(REFERENCE[1], None, None, None).cells}
    with reviewing([*ANATOMY, "--match"], folder) as post:
        view = post("/decide", {})
        queue, concepts = view["questions"], set(view["iris"])
        print(f"{len(queue)} questions: {dict(Counter(q['topic'] for q in queue))}")
        print("Answered  Precision  Recall     F1")
        for count in [*(step for step in STEPS if step < len(queue)), len(queue)]:
            asked = [question for question in queue[:count] if question["source"] in concepts]
            view = post("/decide", _answers(asked, reference))
            iris = view["iris"]
            fused = {
                (iris[concept], iris[home])
                for concept, home in enumerate(view["home"])
                if home != concept and view["origins"][concept] == "both"
            }
            right = len(fused & reference)
            f1 = 2 * right / (len(fused) + len(reference))
            print(f"{count:8} {right / len(fused):10.3f} {right / len(reference):7.3f} {f1:6.3f}")


def _answers(questions, reference):
    added, rejected = {}, []
    for question in questions:
        for option in question["options"]:
            entry = {"source": question["source"], "target": option["target"]}
            if (question["source"], option["target"]) in reference:
                added.setdefault(question["source"], entry)
            elif option["relation"] == "=":
                rejected.append(entry)
    return {"add": list(added.values()), "reject": rejected}


def decision_seconds(arguments, folder, runs=7):
    """The median time of the request that the page sends for one more answer in the queue."""
    with reviewing(arguments, folder) as post:
        view, answers, times = post("/update", {"decisions": {}}), [], []
        loose = (q for q in view["questions"] if q["topic"] in ("unplaced", "broad"))
        for question in [q for q in loose if q["affected"] == 1 and q["options"][1:]][:runs]:
            parent = question["options"][1]["target"]
            answers.append({"source": question["source"], "relation": "<", "target": parent})
            start = time.perf_counter()
            view = post("/update", {"since": view["revision"], "decisions": {"add": answers}})
            times.append(time.perf_counter() - start)
            assert "merged" in view["trees"]
    return median(times)


def merge_seconds(arguments, folder, runs=3):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        run("merge", *arguments, "-o", folder / "merged.owl", check=True)
        times.append(time.perf_counter() - start)
    return median(times)


def _post(address, route, content):
    parts = urlsplit(address)
    origin = f"http://{parts.netloc}"
    headers = {"Origin": origin, "X-Token": parts.query.removeprefix("token=")}
    request = Request(origin + route, json.dumps(content).encode(), headers)
    with build_opener(ProxyHandler({})).open(request, timeout=PATIENCE) as response:
        return json.load(response)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        curve(Path(folder))
        for title, more in (("the reference", REFERENCE), ("--match", ["--match"])):
            decision = decision_seconds([*ANATOMY, *more], Path(folder))
            merge = merge_seconds([*ANATOMY, *more], Path(folder))
            print(f"Anatomy with {title}: a decision {decision:.2f} s, a merge {merge:.2f} s")
