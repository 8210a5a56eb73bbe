"""Bring text in any common encoding to UTF-8."""

import codecs
import contextlib
import re

from graphs.errors import InputError
from graphs.formats.shared.options import Remarks
from graphs.runtime.work import spans
from graphs.wording import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", re.I)
_CODE_PAGES = ["cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1255", "cp1256", "cp850"]
_CODE_PAGES += ["mac_roman", "koi8_r", "cp932", "gb18030", "big5", "cp949"]
_FENCE = re.compile(rb"\s*```[\w-]*(?=[\r\n])")
_STRAY = re.compile("[\udc80-\udcff]")
_BINARY = re.compile(rb"[\x00-\x08]")


def to_utf8(data: bytes, encoding: str | None, remarks: Remarks) -> bytes:
    """The text without its wrapping: byte-order mark, code fence or DOS end mark."""
    encoding = encoding or _wide_encoding(data)
    if encoding is None and len(_BINARY.findall(data[:4096])) > min(len(data), 4096) // 50:
        raise InputError(
            "The file is neither text nor a known graph format. Export it as CSV or GraphML."
        )
    if encoding is not None:
        data = _recode(data, encoding)
    elif not _is_utf8(data):
        data = _mended(data, remarks) or _recode(data, _legacy_encoding(data, remarks))
    while data.startswith(codecs.BOM_UTF8):
        data = data[3:]
    # Text pasted from a chat or a read-me may still have its code fence.
    if fence := _FENCE.match(data):
        data = data[fence.end() :].rstrip().removesuffix(b"```")
    return data.removesuffix(b"\x1a")


def whole_lines(start: bytes) -> bytes:
    """The start of a text, up to its last line end that is outside quotes."""
    if encoding := _wide_encoding(start):
        return whole_lines(start.decode(encoding, "ignore").encode()).decode().encode(encoding)
    last = end = max(start.rfind(b"\n"), start.rfind(b"\r"))
    quotes = start.count(b'"', 0, end)
    while quotes % 2 and end > last - 50_000 and (earlier := start.rfind(b"\n", 0, end)) > 0:
        quotes, end = quotes - start.count(b'"', earlier, end), earlier
    return start if last < 0 else start[: last if quotes % 2 else end]


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows as zero bytes on one side of each separator and digit.
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 16 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _is_utf8(data: bytes) -> bool:
    if data.isascii():
        return True
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start, stop in spans(len(data), 1 << 24):
            decoder.decode(data[start:stop], stop == len(data))
    except UnicodeDecodeError:
        return False
    return True


def _recode(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"Line {line} is not valid {encoding} text. Save the file as UTF-8, or set the "
            "encoding option."
        ) from None


def _mended(data: bytes, remarks: Remarks) -> bytes | None:
    """UTF-8 with a few stray bytes in it, as left by joining files. None if it is not that."""
    text = data.decode(errors="surrogateescape")
    strays = len(_STRAY.findall(text))
    sound = len(text) - len(text.encode("ascii", "ignore")) - strays
    if sound < 2 * strays and not data.startswith(codecs.BOM_UTF8):
        return None
    line = text.count("\n", 0, next(_STRAY.finditer(text)).start()) + 1
    remarks.doubt(
        f"Bytes that are not UTF-8, read as cp1252: {strays:,} (the first on line {line}). If "
        "letters look wrong, set the encoding option."
    )
    as_cp1252 = {0xDC00 + k: bytes([k]).decode("cp1252", "replace") for k in range(128, 256)}
    return text.translate(as_cp1252).encode()


def _legacy_encoding(data: bytes, remarks: Remarks) -> str:
    if declared := _DECLARATION.match(data):
        with contextlib.suppress(LookupError, UnicodeError):
            if data.decode(declared[1].decode()).lstrip().startswith("<"):
                return declared[1].decode()
    telling = [line for line in data[: 1 << 22].splitlines() if not line.isascii()]
    sample = b"\n".join(telling[:2000])
    encoding = "cp1252" if _looks_western(sample) else _detected(sample)
    example = re.search(r"\w*[^\x00-\x7f]\w*", sample.decode(encoding, "replace"))
    giving = f", which gives {quoted(example[0])}" if example else ""
    remarks.doubt(
        f"The file is not UTF-8. It is read as {encoding}{giving}. If letters look wrong, set "
        "the encoding option."
    )
    return encoding


def _looks_western(sample: bytes) -> bool:
    """Accented letters scattered among plain ones: statistics misjudge such short samples."""
    text = sample.decode("cp1252", "replace")
    misfit = r"\ufffd|[^\x00-\x7f]{4}|[a-z][^\x00-\x7fÀ-ÿœš’´–—\xa0][a-z]|[a-z][ŽŸŠƒ†‡ˆ‰]"
    return re.search(misfit, text) is None


def _detected(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    words = re.findall(r"\w*[^\x00-\x7f]\w*", sample.decode("cp1251", "replace"))
    if 0 < len(words) < 30 and all(re.fullmatch("[А-ЯЁ]?[а-яёіїє]+", word) for word in words):
        return "cp1251"
    best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "latin-1"
