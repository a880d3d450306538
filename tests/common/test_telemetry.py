"""onnxruntime's telemetry is off, unless the user says otherwise. No test here turns it on."""

import os
import runpy
import subprocess
import sys

import pytest

from despre_kg.common.cache import cache_folder
from tests.support import ROOT

VARIABLE = "ORT_DISABLE_TELEMETRY"
# Python runs this at the start of each process. It notes the setting when onnxruntime is about
# to load, and refuses to load it with telemetry on.
WATCHER = f"""
import os, sys

class Watcher:
    def find_spec(self, name, path=None, target=None):
        if name == "onnxruntime":
            setting = os.environ.get("{VARIABLE}")
            with open(os.environ["NOTES"], "a") as notes:
                print(setting, file=notes)
            if setting != "1":
                raise ImportError("telemetry is on")

sys.meta_path.insert(0, Watcher())
"""


def test_a_first_run_with_workers_leaves_nothing_in_a_fresh_home(tmp_path):
    home, notes, text = tmp_path / "home", tmp_path / "notes", tmp_path / "text.txt"
    home.mkdir()
    (tmp_path / "sitecustomize.py").write_text(WATCHER)
    text.write_text("Una olla de barro.\n" + "\n" * 90_000 + "Vive en Lima.\n")
    environment = {k: v for k, v in os.environ.items() if not k.startswith(("ORT_", "XDG_"))} | {
        "HOME": str(home),
        "NOTES": str(notes),
        "DESPRE_KG_CACHE": str(cache_folder()),
        "PYTHONPATH": os.pathsep.join(map(str, (tmp_path, ROOT))),
    }
    command = [sys.executable, "-m", "despre_kg", "analyze", "-i", text, "--jobs", "2"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 0 and "en Lima" in done.stdout, done.stderr
    assert set(notes.read_text().split()) == {"1"}
    assert list(home.rglob("*")) == []


@pytest.mark.parametrize("setting", ["0", ""])
def test_the_users_own_setting_stands(monkeypatch, setting):
    environment = {VARIABLE: setting}
    monkeypatch.setattr(os, "environ", environment)  # the real one stays as it is
    monkeypatch.setitem(sys.modules, "onnxruntime", object())
    runpy.run_path(ROOT / "despre_kg/common/onnx_runtime.py")
    assert environment[VARIABLE] == setting
