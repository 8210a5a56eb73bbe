"""Put a file on the disk whole or not at all."""

import contextlib
import os
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path

from graphs.errors import InputError


def check_place(path: Path) -> None:
    try:
        path = path.expanduser()
        if path.is_dir():
            raise InputError(f"{str(path)!r} is a folder. Add a file name to the path.")
        if not path.parent.is_dir():
            raise InputError(f"There is no folder {str(path.parent)!r}. Create it first.")
    except OSError as error:
        raise _unwritable(path, error.strerror) from None
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise _unwritable(path, "permission denied")


def _unwritable(path: Path, reason: str | None) -> InputError:
    return InputError(f"{str(path)!r} cannot be written: {reason}. Choose another place.")


def write_pieces(path: Path, pieces: Iterable[bytes]) -> None:
    """Write beside the target, then rename, which the file system does in one step."""
    check_place(path)
    target = path.expanduser().resolve()
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as file:
            file.writelines(pieces)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise _unwritable(path, error.strerror) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
