"""Keep text from running as a formula when a spreadsheet opens a CSV file.

Such text gets a leading apostrophe, which reading takes off again. Text that already looks
guarded gets one more, so the two steps undo each other exactly.
"""

import re

RISKY = r"^'*[=+\-@\t\r]"
RUNS = r"^[=+\-@\t\r]"
NUMBER = r"^[+-]([0-9.,]*([eE][+-]?[0-9]+)?%?|[Ii]nf)$"  # or a lone sign, which stands for none
PLAIN_NEGATIVE = r"^-[0-9]+(\.[0-9]+)?$"


def guarded(text: str) -> str:
    return "'" + text if re.match(RISKY, text) and not re.match(PLAIN_NEGATIVE, text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and guarded(text[1:]) == text else text
