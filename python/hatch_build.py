"""Builds the command with Go, and puts it in the wheel. GOOS and GOARCH pick another platform."""
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The binary is static, so it needs no C library. Go itself needs macOS 12.
PLATFORM_TAGS = {
    "linux/amd64": "manylinux2014_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux2014_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


class GoBuild(BuildHookInterface):  # type: ignore[type-arg]
    def go(self, *arguments: str) -> str:
        go = shutil.which(os.environ.get("GO", "go"))
        if go is None:
            raise RuntimeError("building rscover from source needs Go on the PATH; a wheel needs none")
        environment = {**os.environ, "CGO_ENABLED": "0"}
        return subprocess.check_output([go, *arguments], cwd=self.root, env=environment, text=True)

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.folder = tempfile.TemporaryDirectory()
        built = Path(self.folder.name)
        system, architecture = self.go("env", "GOOS", "GOARCH").split()
        self.go("build", "-trimpath", "-ldflags", "-s -w", "-o", f"{built}{os.sep}", "./cmd/rscover")
        binary = next(built.iterdir())
        if version == "editable":  # the package is then imported from the checkout, and looks for its command there
            home = Path(self.root, "python", "rscover", "bin")
            home.mkdir(exist_ok=True)
            (home / binary.name).unlink(missing_ok=True)  # it may be running
            shutil.copy(binary, home)
            return
        build_data["force_include"][str(binary)] = f"rscover/bin/{binary.name}"
        build_data["pure_python"] = False
        tag = PLATFORM_TAGS.get(f"{system}/{architecture}")
        if tag is None:
            build_data["infer_tag"] = True
        else:
            build_data["tag"] = f"py3-none-{tag}"

        licences = built / "LICENSES.txt"
        licences.write_bytes(self.licences())
        build_data["force_include"][str(licences)] = f"rscover/bin/{licences.name}"

    def licences(self) -> bytes:
        """Returns those of Go and of the modules in the binary."""
        template = "{{with .Module}}{{.Path}} {{.Dir}}{{end}}"
        listing = self.go("list", "-deps", "-f", template, "./cmd/rscover")
        modules = dict(line.split(" ", 1) for line in listing.splitlines())
        modules["go"] = self.go("env", "GOROOT").strip()
        parts = []
        for name, folder in sorted(modules.items()):
            for path in sorted(Path(folder).glob("LICEN[SC]E*")):
                parts.append(f"==== {name} ====\n\n".encode() + path.read_bytes())
        return b"\n".join(parts)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()
