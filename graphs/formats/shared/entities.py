"""Character references such as &#233;, by which GML and Pajek hold quotes and other letters."""

import re
from html.entities import html5

_REFERENCE = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w{2,8}));")


def with_references(text: str, pattern: str) -> str:
    """`text` with each character that matches `pattern` written as a reference."""
    return re.sub(pattern, lambda found: f"&#{ord(found[0])};", text)


def without_references(text: str) -> str:
    """Unlike `html.unescape`, this leaves "R&D&copy" alone and keeps control characters."""
    return _REFERENCE.sub(_character, text) if "&" in text else text


def _character(found: re.Match[str]) -> str:
    if found[3]:
        return html5.get(found[3] + ";", found[0])
    code = int(found[1]) if found[1] else int(found[2], 16)
    return found[0] if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF else chr(code)
