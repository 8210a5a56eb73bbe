"""How a visitor has said that their tables are read, so that they are not asked twice."""

from dataclasses import dataclass, field

from graphshed.sources.source import Source, preview_source

_OF_ONE_FILE = ("encoding", "format", "separator", "member", "sheet", "nodes_from", "node_key")


@dataclass
class Answers:
    by_headings: dict[tuple[str, ...], Source] = field(default_factory=dict)

    def remember(self, source: Source) -> None:
        if headings := _headings(source):
            # Only the name is kept, so that the file can be let go.
            self.by_headings[headings] = Source(source.title, options=source.options)

    def applied(self, source: Source) -> tuple[Source, str] | None:
        """The source, read as an earlier table with the same headings was, and that one's name."""
        if source.options or not (earlier := self.by_headings.get(_headings(source))):
            return None
        return read_like(earlier, source), str(earlier.sample)


def read_like(earlier: Source, source: Source) -> Source:
    return source.with_options(**{k: text for k, text in earlier.options if k not in _OF_ONE_FILE})


def _headings(source: Source) -> tuple[str, ...]:
    """As they are first seen, on the sheet that is read. A table with none is like no other."""
    place = {name: text for name, text in source.options if name in ("member", "sheet")}
    seen = preview_source(Source(source.sample, source.file).with_options(**place))
    return seen.columns if seen.has_header else ()
