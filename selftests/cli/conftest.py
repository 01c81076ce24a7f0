# SPDX-License-Identifier: GPL-2.0
"""Running epdctl as a user would."""
import os
import subprocess
from pathlib import Path

import pytest

from lut_files import Lut

ROOT = Path(__file__).resolve().parents[2]
EPDCTL = os.path.abspath(os.environ.get("EPDCTL", ROOT / "build" / "epdctl"))


@pytest.fixture
def epdctl():
    """epdctl(*words, status=0, **arguments of subprocess.run) checks the exit status."""
    def run(*words, status=0, **arguments):
        arguments = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True,
                     "timeout": 300, **arguments}
        result = subprocess.run([EPDCTL, *map(str, words)], **arguments)
        assert result.returncode == status, result.stderr
        return result

    run.path = EPDCTL
    return run


@pytest.fixture
def lut(epdctl, tmp_path):
    return Lut(epdctl, tmp_path)
