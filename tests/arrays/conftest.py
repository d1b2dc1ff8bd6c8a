import os
import shutil
import subprocess
import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from unittest.mock import patch

import pytest

from fstmwe import arrays
from tests.support import ROOT

PROBE = Path(__file__).with_name("probe.py")


def loaded(name, path):
    module = module_from_spec(spec_from_file_location(name, path))
    module.__spec__.loader.exec_module(module)
    return module


def uncompiled():
    with patch.dict(sys.modules):
        for name in ("fstmwe.arrays", "fstmwe.linear", "fstmwe.blocks.strings"):
            sys.modules[name] = loaded(name, ROOT / f"{name.replace('.', '/')}.py")
        return loaded("probe", PROBE)


def compiled(folder):
    if arrays.__file__.endswith(".py"):
        pytest.skip("the extensions are not built")
    for path in (PROBE, PROBE.with_suffix(".pxd")):
        shutil.copy(path, folder)
    flags = "-O0 -w " + os.environ.get("FSTMWE_CFLAGS", "")
    # The compilers are not to run under a sanitizer that the tests run under.
    environment = os.environ | {"CFLAGS": flags, "PYTHONPATH": str(ROOT), "LD_PRELOAD": ""}
    command = [sys.executable, "-m", "Cython.Build.Cythonize", "--inplace", PROBE.name]
    subprocess.run(command, cwd=folder, env=environment, check=True)
    (extension,) = (path for path in folder.iterdir() if path.suffix in (".so", ".pyd"))
    return loaded("probe", extension)


@pytest.fixture(scope="session", params=["compiled", "uncompiled"])
def probe(request, tmp_path_factory):
    """`probe.py` over each build, since the two share little of their code."""
    if request.param == "compiled":
        return compiled(tmp_path_factory.mktemp("probe"))
    return uncompiled()
