import shutil
import signal
import subprocess

import pytest

from tests.sketch import BASE, COMMAND, EXAMPLE, started


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("Chromium is not on the PATH")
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


@pytest.fixture
def address(tmp_path):
    """Where the running example is under review, with its output in `tmp_path / "live"`."""
    arguments = ["review", *EXAMPLE, "-a", BASE, "-o", tmp_path / "live/merged.owl", "--no-browser"]
    with started([*COMMAND, *arguments], stdout=subprocess.PIPE) as server:
        yield server.stdout.readline().split()[-1]
        server.send_signal(signal.SIGINT)
    assert server.returncode == 0
