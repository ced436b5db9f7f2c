import os
import subprocess
from pathlib import Path

import pytest
from shapely.geometry import box


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def lawn():
    return box(0, 0, 30, 20) - box(10, 8, 14, 12)


@pytest.fixture
def lawn_file(lawn):
    Path("lawn.wkt").write_text(lawn.wkt)
    return Path("lawn.wkt")


@pytest.fixture
def command():
    """Runs the program."""
    return lambda *words: subprocess.run([os.environ["WINDROW"], *words], capture_output=True, text=True)
