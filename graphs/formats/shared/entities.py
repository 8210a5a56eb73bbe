"""Character references such as &#233;, by which GML and Pajek hold quotes and other letters."""

import re
from html.entities import html5

_REFERENCE = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w{2,8}));")
# igraph and Gephi end a Pajek label at any quote, and show a reference as it stands. So a label
# gets the quote's wide form, and the file gets this comment, by which reading changes it back.
WIDE_QUOTE = "\uff02"
WIDE_QUOTE_COMMENT = f"% In labels, {WIDE_QUOTE} stands for a quote."


def with_references(text: str, pattern: str) -> str:
    """`text` with each character that matches `pattern` written as a reference."""
    return re.sub(pattern, lambda match: f"&#{ord(match[0])};", text)


def without_references(text: str) -> str:
    """Unlike `html.unescape`, this leaves "R&D&copy" alone and keeps control characters."""
    return _REFERENCE.sub(_character, text) if "&" in text else text


def _character(match: re.Match[str]) -> str:
    if match[3]:
        return html5.get(match[3] + ";", match[0])
    code = int(match[1]) if match[1] else int(match[2], 16)
    return match[0] if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF else chr(code)
