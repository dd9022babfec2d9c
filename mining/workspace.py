"""Where the stages of one run hand their results to each other."""

import json
import mmap
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeVar

import numpy as np

from mining.arrays import Array

Bundle = TypeVar("Bundle", bound=NamedTuple)
"""A named tuple of arrays."""

_ALIGNMENT = 64


class Workspace(Protocol):
    def read(self, name: str) -> bytes | mmap.mmap: ...

    def write(self, name: str, data: bytes) -> None:
        """Replaces `name` at once: a reader sees the old data or the new."""

    def exists(self, name: str) -> bool: ...


class FolderWorkspace:
    def __init__(self, path: Path) -> None:
        self.path = path
        path.mkdir(parents=True, exist_ok=True)

    def read(self, name: str) -> bytes | mmap.mmap:
        with (self.path / name).open("rb") as file:
            return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY)

    def write(self, name: str, data: bytes) -> None:
        with tempfile.NamedTemporaryFile(dir=self.path, prefix=".", delete=False) as file:
            file.write(data)
        Path(file.name).replace(self.path / name)

    def exists(self, name: str) -> bool:
        return (self.path / name).exists()


def save(workspace: Workspace, name: str, bundle: tuple[Array, ...]) -> None:
    """Writes a JSON header and then the raw arrays, so that `load` can map them without copying."""
    arrays = [np.ascontiguousarray(array) for array in bundle]
    header = json.dumps([(array.dtype.str, array.shape) for array in arrays]).encode()
    parts: list[Any] = [len(header).to_bytes(8, "little"), header, bytes(-(len(header) + 8) % _ALIGNMENT)]
    for array in arrays:
        parts += [array.reshape(-1).view(np.uint8), bytes(-array.nbytes % _ALIGNMENT)]
    workspace.write(name, b"".join(parts))


def load(workspace: Workspace, name: str, kind: type[Bundle]) -> Bundle:
    stored = workspace.read(name)
    # Numba would compile every kernel a second time for read-only arrays.
    data = bytearray(stored) if memoryview(stored).readonly else stored
    position = 8 + int.from_bytes(data[:8], "little")
    arrays = []
    for dtype, shape in json.loads(data[8:position]):
        position += -position % _ALIGNMENT
        arrays.append(np.ndarray(shape, dtype, data, position))
        position += arrays[-1].nbytes
    return kind._make(arrays)


def concatenate(bundles: Iterable[Bundle]) -> Bundle:
    """The rows of one or more bundles whose arrays are the columns of one table."""
    parts = list(bundles)
    return parts[0]._make(np.concatenate(columns) for columns in zip(*parts, strict=True))


def select(bundle: Bundle, rows: Any) -> Bundle:
    """Some rows of a bundle whose arrays are the columns of one table."""
    return bundle._make(column[rows] for column in bundle)


def save_json(workspace: Workspace, name: str, value: Any) -> None:
    workspace.write(name, json.dumps(value).encode())


def load_json(workspace: Workspace, name: str) -> Any:
    return json.loads(workspace.read(name)[:])
