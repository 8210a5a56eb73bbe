"""Show text that may hold labels or file names. Markdown would act on them, so none is used."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import Literal

import streamlit as st


def literal(text: str) -> str:
    """For a button, whose label is always Markdown. A word joiner keeps links and icons plain."""
    escaped = re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", text)
    return re.sub(r"[:.@<>=~-]", "\\g<0>\u2060", escaped)


def notice(text: str, kind: Literal["error", "warning", "info", "success"] = "info") -> None:
    role = "alert" if kind == "error" else "status"
    st.html(f'<div class="notice {kind}" role="{role}">{escape(text)}</div>')


def sentence(text: str) -> None:
    """Where there are several, the first stands out."""
    first, stop, rest = map(escape, text.partition(". "))
    said = f"<b>{first}{stop}</b>{rest}" if rest else first
    st.html(f'<p class="sentence">{said}</p>')


def quiet(text: str) -> None:
    st.html(f'<p class="quiet">{escape(text)}</p>')


def notes(lines: Iterable[str]) -> None:
    if items := "".join(f"<li>{escape(line)}</li>" for line in lines):
        st.html(f'<ul class="notes">{items}</ul>')


def folded(summary: str, lines: Iterable[str]) -> None:
    if items := "".join(f"<li>{escape(line)}</li>" for line in lines):
        opening = f'<summary class="quiet">{escape(summary)}</summary>'
        st.html(f'<details>{opening}<ul class="notes">{items}</ul></details>')


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    def line(tag: str, cells: Sequence[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in cells) + "</tr>"

    body = "".join(line("td", row) for row in rows)
    st.html(f'<div class="rows"><table>{line("th", header)}{body}</table></div>')
