"""Builds the package for pip (PEP 517). CMake does the work, so nothing need be fetched or installed first.

The setting ``built=FOLDER`` packs a finished build. CMAKE_ARGS in the environment goes to a new one.
"""
import base64
import hashlib
import os
import re
import shlex
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from collections.abc import Iterator, Mapping
from pathlib import Path

Settings = Mapping[str, str] | None

# The libraries find their plugins and profiles at fixed places from themselves, so the shape of a build stays.
PACKED = ["*.py", "*.pyi", "py.typed", "_native" + sysconfig.get_config_var("EXT_SUFFIX"),
          "lib/libwindrow_*.so.?", "lib/windrow/*/*.so", "share/windrow/machines/*"]
SOURCES = ["CMakeLists.txt", "LICENSE", "README.md", "pyproject.toml", "cli", "data", "docs", "engine",
           "formats", "plugins"]


def _release() -> str:
    version = re.findall(r"project\(Windrow VERSION (\S+)", Path("CMakeLists.txt").read_text())[0]
    return f"windrow-{version}"


def _metadata() -> str:
    project = tomllib.loads(Path("pyproject.toml").read_text())["project"]
    return (f"Metadata-Version: 2.1\nName: {project['name']}\nVersion: {_release().partition('-')[2]}\n"
            f"Summary: {project['description']}\nLicense: {project['license']['text']}\n"
            f"Requires-Python: {project['requires-python']}\nDescription-Content-Type: text/markdown\n\n"
            + Path(project["readme"]).read_text(encoding="utf-8"))


def _build(folder: str) -> None:
    subprocess.run(["cmake", "-S", ".", "-B", folder, "-DCMAKE_BUILD_TYPE=Release",
                    "-DCMAKE_CXX_FLAGS_RELEASE=-O2", "-DWINDROW_PYTHON=ON", "-DWINDROW_TESTS=OFF",
                    f"-DPython_EXECUTABLE={sys.executable}", *shlex.split(os.environ.get("CMAKE_ARGS", ""))],
                   check=True)
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    subprocess.run(["cmake", "--build", folder, "--target", "windrow_python", "--parallel", jobs], check=True)


def _package_in(build: Path) -> Iterator[tuple[str, bytes]]:
    for pattern in PACKED:
        files = sorted((build / "python/windrow").glob(pattern))
        if not files:
            raise FileNotFoundError(f"{build} holds no {pattern}; build it for this Python first")
        yield from ((file.relative_to(build / "python").as_posix(), file.read_bytes()) for file in files)


def _record_of(name: str, contents: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(contents).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(contents)}\n"


def build_wheel(wheel_directory: str, config_settings: Settings = None,
                metadata_directory: str | None = None) -> str:
    """Returns the name of the wheel."""
    with tempfile.TemporaryDirectory() as scratch:
        built = (config_settings or {}).get("built")
        if built is None:
            _build(scratch)
        files = dict(_package_in(Path(built or scratch)))

    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}-{sysconfig.get_platform().replace('-', '_').replace('.', '_')}"
    info = f"{_release()}.dist-info"
    files[f"{info}/LICENSE"] = Path("LICENSE").read_bytes()
    files[f"{info}/METADATA"] = _metadata().encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/RECORD"] = ("".join(map(_record_of, files, files.values())) + f"{info}/RECORD,,\n").encode()
    name = f"{_release()}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w", zipfile.ZIP_DEFLATED) as wheel:
        for path, contents in files.items():
            wheel.writestr(path, contents)
    return name


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Settings = None) -> str:
    """Without this, pip would build once more just to learn the version."""
    info = Path(metadata_directory, f"{_release()}.dist-info")
    info.mkdir()
    (info / "METADATA").write_text(_metadata(), encoding="utf-8")
    return info.name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    """Returns the name of the archive."""
    name = f"{_release()}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz") as archive, tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "PKG-INFO").write_text(_metadata(), encoding="utf-8")
        for path in [Path(scratch, "PKG-INFO"), *map(Path, SOURCES)]:
            archive.add(path, f"{_release()}/{path.name}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
    return name
