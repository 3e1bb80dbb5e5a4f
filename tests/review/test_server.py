"""The review server answers only its own page."""

import json
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

from tests.review.conftest import serving
from tests.sketch import BASE, EXAMPLE


def request(address, path="/save", body="{}", **changes):
    parts = urlsplit(address)
    headers = {
        "Host": parts.netloc,
        "Origin": f"http://{parts.netloc}",
        "X-Token": parts.query.removeprefix("token="),
    }
    headers = {name: value for name, value in (headers | changes).items() if value}
    with closing(HTTPConnection(parts.netloc)) as connection:
        connection.request("POST" if body else "GET", path, body, headers)
        response = connection.getresponse()
        return response.status, response.read()


def test_server_needs_its_token_host_and_origin(address, tmp_path):
    assert address.startswith("http://127.0.0.1:")
    page = "/?" + urlsplit(address).query
    assert request(address, page, None, Origin=None)[0] == 200
    assert request(address, "/", None)[0] == 403
    assert request(address, page, None, Host="other.example", Origin=None)[0] == 403
    for change in (
        {"X-Token": "wrong"},
        {"X-Token": None},
        {"Origin": "http://other.example"},
        {"Origin": None},
    ):
        assert request(address, **change)[0] == 403
    assert not (tmp_path / "live").exists()


def test_bad_request_gets_its_cause_and_cannot_name_a_path(address, tmp_path):
    for body, cause in (
        ("[", "JSON object"),
        (json.dumps({"output": str(tmp_path / "x")}), "unknown decision"),
    ):
        status, answer = request(address, body=body)
        assert status == 400
        assert cause in json.loads(answer)["error"]
    assert list(tmp_path.iterdir()) == []


def test_ctrl_c_says_where_the_unsaved_answers_are(tmp_path, capfd):
    with serving([*EXAMPLE, "-a", BASE], tmp_path) as address:
        assert request(address, "/decide", json.dumps({"keep": [{"concept": "Laptops"}]}))[0] == 200
    [draft] = (tmp_path / "live").iterdir()
    assert "Laptops" in draft.read_text()
    assert f"They are kept in {draft}" in capfd.readouterr().err
