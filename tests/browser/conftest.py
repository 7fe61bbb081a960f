import pytest

from page import browsing


@pytest.fixture(scope="session")
def requests():
    return []


@pytest.fixture(scope="session")
def browser(tmp_path_factory, requests):
    with browsing(tmp_path_factory.mktemp("downloads"), requests) as page:
        yield page


@pytest.fixture
def page(browser, requests):
    """Every test also shows that no request failed or was blocked, and that no script complained."""
    requests.clear()
    yield browser.resize(1280, 900)
    assert [entry["message"] for entry in browser.driver.get_log("browser")] == []
    assert [request for request in requests if request[1] not in (200, 304)] == []
