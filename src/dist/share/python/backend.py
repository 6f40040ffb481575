"""Builds the wheel for pip. It needs no download, writes nothing here, and records where the command is."""

import base64
import hashlib
import re
import subprocess
import zipfile
from pathlib import Path
from typing import Optional

HERE = Path(__file__).resolve().parent
COMMAND = HERE.parent.parent / "bin" / "linearize"


def build_wheel(
    wheel_directory: str, config_settings: Optional[object] = None, metadata_directory: Optional[str] = None
) -> str:
    said = subprocess.run([str(COMMAND), "--version"], capture_output=True, text=True, check=True).stdout
    name = "linearize-" + re.findall(r"\d+\.\d+\.\d+", said)[0]
    info = name + ".dist-info"
    files = {f"linearize/{file.name}": file.read_bytes() for file in sorted(HERE.glob("linearize/*.py"))}
    files["linearize/py.typed"] = b""
    files["linearize/command.txt"] = bytes(COMMAND)
    files[f"{info}/METADATA"] = (
        f"Metadata-Version: 2.1\nName: linearize\nVersion: {name.partition('-')[2]}\n"
        "Summary: Solve and simplify constrained Horn clauses\nRequires-Python: >=3.9\n"
    ).encode()
    files[f"{info}/WHEEL"] = b"Wheel-Version: 1.0\nGenerator: linearize\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    record = [f"{path},sha256={_digest(data)},{len(data)}\n" for path, data in files.items()]
    files[f"{info}/RECORD"] = "".join(record + [f"{info}/RECORD,,\n"]).encode()
    wheel = Path(wheel_directory) / f"{name}-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for path, data in files.items():
            archive.writestr(path, data)
    return wheel.name


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
