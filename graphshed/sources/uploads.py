"""A visitor's own files, held in memory for when they come back."""

import re
import secrets
from dataclasses import dataclass
from typing import Any

from graphs.runtime import memo
from graphshed.sources.source import Source

MOST_FILES = 25


@dataclass(frozen=True)
class Uploads:
    """Only the browser that holds the `token` can reach it. No address ever has the token."""

    token: str

    @staticmethod
    def of(token: object) -> "Uploads":
        is_ours = isinstance(token, str) and re.fullmatch(r"[0-9a-f]{48}", token)
        return Uploads(str(token) if is_ours else secrets.token_hex(24))

    @property
    def sources(self) -> tuple[Source, ...]:
        """The latest first."""
        return memo.kept(self) or ()

    def put(self, source: Source) -> None:
        """In place of any of the same name. One visitor gets a quarter of the budget at most."""
        held: list[Source] = []
        room = memo.budget_bytes() // 4
        others = (each for each in self.sources if each.title != source.title)
        for each in (source, *others):
            size = sum(memo.size_of(file.contents) for file in (each.file, each.nodes) if file)
            if size <= room and len(held) < MOST_FILES:
                held.append(each)
                room -= size
        memo.keep(self, tuple(held))

    def held(self, name: str) -> Any:
        return memo.kept((self, name))

    def hold(self, name: str, value: object) -> None:
        """Anything else of the visitor's, unless it is over an eighth of the budget."""
        memo.keep((self, name), value if memo.size_of(value) <= memo.budget_bytes() // 8 else None)
