import shutil
from pathlib import Path

import pytest

import stepmap

PROJECT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def in_a_copy_of_the_examples(tmp_path, monkeypatch):
    shutil.copytree(PROJECT / "examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def ship(in_a_copy_of_the_examples):
    return stepmap.open(Path("ship.mim.stp"))


@pytest.fixture(params=["README.md", *(f"docs/{it.name}" for it in PROJECT.glob("docs/*.md"))])
def page(request):
    return (PROJECT / request.param).read_text(encoding="utf-8")
