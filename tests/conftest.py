import gc
import os
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.sketch import DATA

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("EXAMPLES", "200")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# A merge makes many objects and few cycles, and the default would search them all the time.
gc.set_threshold(100_000)


@pytest.fixture(scope="session")
def data() -> Path:
    if not (DATA / "anatomy").is_dir():
        pytest.skip("the public test data is absent: set ATOM_OWL_DATA to its folder")
    return DATA


@pytest.fixture(scope="session")
def java():
    if not shutil.which("javac"):
        pytest.skip("no Java development kit is installed")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI installs everything, so there a skip is a failure."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
    return report
