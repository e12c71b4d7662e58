import csv
import gc
import io
import sys
from types import SimpleNamespace

import pytest

from lesc.cli import app


@pytest.fixture
def lesc(capsysbinary, monkeypatch, tmp_path):
    """The command, run in this process and in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(gc, "freeze", lambda: None)

    def run(*arguments, code=0):
        monkeypatch.setattr(sys, "argv", ["lesc", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            app.main()
        out, err = (stream.decode() for stream in capsysbinary.readouterr())
        assert ended.value.code == code, err
        return SimpleNamespace(out=out, err=err, rows=list(csv.DictReader(io.StringIO(out, newline=""))))

    return run
