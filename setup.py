"""What pyproject.toml cannot say: the C extensions and the precompiled bundled grammars."""

import os
import runpy
import subprocess
import sys
from pathlib import Path

from Cython.Build import cythonize
from Cython.Compiler.PyrexTypes import CPtrType, c_void_ptr_type
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

DECLARATIONS = runpy.run_path("declarations.py")
SCRATCH = ".scratch"  # build/ is for compiled grammars
# All the types come from the declarations, and from what Cython can infer.
DIRECTIVES = {
    "annotation_typing": False,
    "infer_types": True,
    "auto_pickle": False,
    "binding": False,
    "emit_code_comments": False,
}
FLAGS = ["-O2", "-ftree-vectorize", "-fno-plt", "-fwrapv", "-g0", "-w"]
# Cython's code for errors makes a short function look too long to inline.
FLAGS += ["--param=max-inline-insns-auto=60"]
# Cython's shortcuts for Python's own objects take a quarter of the build, and gain us nothing.
FLAGS += [f"-DCYTHON_{name}=0" for name in ("USE_PYLONG_INTERNALS", "UNPACK_METHODS")]
FLAGS += ['-DCYTHON_SMALL_CODE=__attribute__((optimize("O0")))']


def _convert_void_pointers() -> None:
    """As C does and Cython does not, so that a typed name can take what `Records` gives."""
    is_assignable = CPtrType.assignable_from_resolved_type
    CPtrType.assignable_from_resolved_type = lambda own, other: (
        c_void_ptr_type.same_as(other) or is_assignable(own, other)
    )


def extensions() -> list[Extension]:
    """One extension for each module that opens with a `# cython:` directive."""
    flags = [] if sys.platform == "win32" else FLAGS + os.environ.get("FSTMWE_CFLAGS", "").split()
    # They are optional, since without a C compiler the same source runs as Python.
    options = {"extra_compile_args": flags, "optional": True}
    paths = DECLARATIONS["compiled_sources"](Path("fstmwe"))
    return [Extension(".".join(e.with_suffix("").parts), [str(e)], **options) for e in paths]


class TranslateAndBuild(build_ext):
    def run(self) -> None:
        """Translating takes half a minute, which a source archive has no need of."""
        DECLARATIONS["declare"](Path("fstmwe"))
        _convert_void_pointers()
        translated = cythonize(
            self.extensions,
            build_dir=SCRATCH,
            quiet=True,
            nthreads=2 if sys.platform == "linux" else 0,
            compiler_directives=DIRECTIVES,
        )
        sources = {module.name: module.sources for module in translated}
        for module in self.extensions:
            module.sources = sources[module.name]
        super().run()


class BuildWithGrammars(build_py):
    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            script = f"from fstmwe import bundled; bundled.ship({os.getcwd()!r})"
            subprocess.run([sys.executable, "-B", "-c", script], cwd=self.build_lib, check=True)


setup(
    packages=[*find_packages(include=["fstmwe*"]), "fstmwe.grammars"],
    package_dir={"fstmwe.grammars": "grammars"},
    package_data={
        "": ["py.typed"],
        "fstmwe.corpus.html": ["*.css", "*.js"],
        "fstmwe.discovery": ["*.toml"],
        "fstmwe.lexicon": ["*/*.tsv"],
        "fstmwe.lexicon.lists": ["languages/*"],
        "fstmwe.text": ["default.*", "languages.tsv"],
        "fstmwe.grammars": ["*/*"],
    },
    include_package_data=False,
    ext_modules=[] if os.environ.get("FSTMWE_EXTENSIONS") == "no" else extensions(),
    cmdclass={"build_ext": TranslateAndBuild, "build_py": BuildWithGrammars},
    options={"build": {"build_base": SCRATCH}, "build_ext": {"parallel": 2}},
)
