"""Builds the Python package's compiled module with the project's own CMake files."""
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
# The folder `build` is that of the program.
BUILD = ROOT / "build-python"


def pybind11_options() -> list[str]:
    """Without the Python package, CMake looks for the system's headers."""
    try:
        import pybind11
    except ImportError:
        return []
    return [f"-Dpybind11_DIR={pybind11.get_cmake_dir()}"]


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Any) -> None:
        build = BUILD
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count() or 1))
        subprocess.run(["cmake", "-S", ROOT, "-B", build, "-DROOTPATH_PYTHON=ON", "-DROOTPATH_MPI=OFF",
                        f"-DPython_EXECUTABLE={sys.executable}", *pybind11_options(),
                        *shlex.split(os.environ.get("CMAKE_ARGS", ""))], check=True)
        subprocess.run(["cmake", "--build", build, "--target", "rootpath_python", "--parallel", jobs], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(build / "python" / "rootpath" / target.name, target)


setup(version=re.findall(r"project\(Rootpath VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("rootpath._core", sources=[])],
      cmdclass={"build_ext": BuildWithCMake},
      options={"build": {"build_base": f"{BUILD.name}/setuptools"}})
