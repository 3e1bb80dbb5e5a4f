import shutil
import signal
import subprocess
from contextlib import ExitStack, contextmanager

import pytest

from tests.sketch import BASE, COMMAND, EXAMPLE, started


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import expect, sync_playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("Chromium is not on the PATH")
    expect.set_options(timeout=30_000)  # A busy machine may take seconds to redo a merge.
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=chromium, args=["--disable-background-networking"]
        )


@pytest.fixture
def page(browser):
    page, errors = browser.new_page(viewport={"width": 1366, "height": 768}), []
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    page.close()
    assert errors == []


@contextmanager
def serving(arguments, folder):
    """Runs a review until the block ends with Ctrl-C, and gives its address."""
    command = [*COMMAND, "review", *arguments, "-o", folder / "live/merged.owl"]
    with started([*command, "--no-browser"], stdout=subprocess.PIPE) as server:
        yield server.stdout.readline().split()[-1]
        server.send_signal(signal.SIGINT)
    assert server.returncode == 0


@pytest.fixture
def review(tmp_path):
    """Starts a review, and gives its address. It saves to `tmp_path / "live"`."""
    with ExitStack() as servers:
        yield lambda *arguments: servers.enter_context(serving(arguments, tmp_path))


@pytest.fixture
def address(review):
    """Where the running example is under review."""
    return review(*EXAMPLE, "-a", BASE)
