"""The time from a decision in `review` to the new tree: `python -m tests.benchmarks.review`."""

import json
import signal
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, Request, build_opener

from tests.sketch import COMMAND, DATA, PATIENCE, run, started

ANATOMY = [DATA / "anatomy/mouse.owl", DATA / "anatomy/human.owl"]
REFERENCE = ["-a", DATA / "anatomy/reference.rdf"]


def decision_seconds(arguments, folder, runs=7):
    """The median time of the request that the page sends for one more answer in the queue."""
    command = [*COMMAND, "review", *arguments, "-o", folder / "reviewed.owl", "--no-browser"]
    with started(command, stdout=subprocess.PIPE) as server:
        address = server.stdout.readline().split()[-1]
        view, answers, times = _update(address, None, []), [], []
        unplaced = (q for q in view["questions"] if q["kind"] == "unplaced" and q["options"])
        for question in [q for q in unplaced if not q["below"]][:runs]:
            best = question["options"][0]["target"]
            answers.append({"source": question["source"], "relation": "<", "target": best})
            start = time.perf_counter()
            view = _update(address, view["revision"], answers)
            times.append(time.perf_counter() - start)
            assert "merged" in view["trees"]
        server.send_signal(signal.SIGINT)
    return median(times)


def merge_seconds(arguments, folder, runs=3):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        run("merge", *arguments, "-o", folder / "merged.owl", check=True)
        times.append(time.perf_counter() - start)
    return median(times)


def _update(address, since, answers):
    parts = urlsplit(address)
    origin = f"http://{parts.netloc}"
    headers = {"Origin": origin, "X-Token": parts.query.removeprefix("token=")}
    body = json.dumps({"since": since, "decisions": {"add": answers}}).encode()
    request = Request(f"{origin}/update", body, headers)
    with build_opener(ProxyHandler({})).open(request, timeout=PATIENCE) as response:
        return json.load(response)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for title, more in (("the reference", REFERENCE), ("--match", ["--match"])):
            decision = decision_seconds([*ANATOMY, *more], Path(folder))
            merge = merge_seconds([*ANATOMY, *more], Path(folder))
            print(f"Anatomy with {title}: a decision {decision:.2f} s, a merge {merge:.2f} s")
