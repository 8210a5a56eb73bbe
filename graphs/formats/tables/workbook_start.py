"""The first rows of each sheet of an .xlsx file, as a smaller workbook."""

import io
import re
import zipfile

from graphs.formats.shared import limits

_ROW_END = re.compile(rb".*</((?:\w+:)?)row>", re.S)


def first_rows(data: bytes) -> tuple[bytes, bool]:
    """The workbook, and whether it was cut. calamine parses a whole sheet or none of it."""
    if not data.startswith(b"PK"):
        return data, False
    with zipfile.ZipFile(io.BytesIO(data)) as book:
        large = {
            part.filename
            for part in book.infolist()
            if re.search(r"worksheets/[^/]*\.xml$", part.filename)
            and part.file_size > limits.SAMPLE_BYTES
        }
        if not large:
            return data, False
        with zipfile.ZipFile(smaller := io.BytesIO(), "w") as copy:
            for name in book.namelist():
                with book.open(name) as stream:
                    start = stream.read(limits.SAMPLE_BYTES if name in large else -1)
                    if name in large and (rows := _ROW_END.match(start)):
                        start = rows[0] + b"</%ssheetData></%sworksheet>" % (rows[1], rows[1])
                    else:
                        start += stream.read()
                copy.writestr(name, start)
    return smaller.getvalue(), True
