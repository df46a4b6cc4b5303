import pytest

from tests.bench.plants import run, write_set


@pytest.fixture(autouse=True)
def no_shared_downloads(tmp_path, monkeypatch):
    """No test may find the user's cache, or reach beyond this machine."""
    monkeypatch.setenv("FOODSCHED_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("FOODSCHED_MIRROR", "http://127.0.0.1:9")
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture(scope="session")
def finished(tmp_path_factory):
    """A folder in which a user's set has run to its end. Copy it before changing it."""
    folder = tmp_path_factory.mktemp("a user's folder")
    write_set(folder)
    done = run(folder)
    assert done.returncode == 0, done.stderr
    return folder
