"""The Python and the command line that reproduce a reduction."""

import shlex
from typing import Any

import reducers
from graphs import Reduction
from graphshed.sources.read_options import READ_OPTIONS
from graphshed.sources.source import Source
from graphshed.state.parameters import to_text


def python(source: Source, reduction: Reduction) -> str:
    reading = source.arguments
    reading |= {"size": source.size, "nodes": source.nodes and source.nodes.name}
    function, name = ("read", source.file.name) if source.file else ("load", source.sample)
    lines = ["import graphshed as gs", "", f"g = gs.{function}({name!r}{_keywords(reading)})"]
    for method, arguments, keywords in source.steps():
        given = ", ".join(map(repr, arguments)) + _keywords(dict(keywords))
        lines.append(f"g = g.{method}({given.removeprefix(', ')})")
    call = f"reduce(g, {reduction.algorithm!r}"
    if own := reduction.pairing:
        lines.append(f"h = gs.read({own.name or 'result.csv'!r}{_keywords(dict(own.reading))})")
        call = "pair(g, h"
    return "\n".join(
        [
            *lines,
            f"r = gs.{call}{_keywords(chosen_params(reduction))})",
            "print(gs.compare(r).scores)",
            "gs.write(r.reduced, 'reduced.graphml')",
        ]
    )


def command(source: Source, reduction: Reduction) -> str:
    """For a POSIX shell."""
    own = reduction.pairing
    files = [each.name for each in (source.file, own) if each]
    words = ["graphshed", "compare" if own else "reduce"]
    words += [f"./{name}" if name.startswith("-") else name for name in files]
    flags: dict[str, Any] = {"sample": source.sample, "size": source.size, **dict(source.options)}
    flags |= {"nodes": source.nodes and source.nodes.name, "probabilities": source.probabilities}
    flags |= {"project": source.project, "weighting": source.project and source.weighting}
    filters = source.filters
    if filters.neighbourhood is not None:
        flags |= {"neighbourhood": filters.neighbourhood, "hops": filters.hops}
    flags |= {"core": filters.core, "largest_component": filters.largest or None}
    flags |= {"lengths": source.lengths or None}
    given = [*flags.items(), *(("edges_where", each) for each in filters.edges)]
    given += [
        *(("nodes_where", each) for each in filters.nodes),
        ("a", None if own else reduction.algorithm),
    ]
    for name, value in (*given, *chosen_params(reduction).items(), ("o", "reduced.graphml")):
        if value is True or (name in READ_OPTIONS and READ_OPTIONS[name].is_switch):
            if value in ("yes", True):
                words.append(flag(name))
        elif value is not None:
            text = to_text(value)
            words += [f"{flag(name)}={text}"] if text.startswith("-") else [flag(name), text]
    return shlex.join(words)


def flag(name: str) -> str:
    """-h is help, so the parameter h is --h."""
    return f"-{name}" if len(name) == 1 and name != "h" else f"--{name.replace('_', '-')}"


def chosen_params(reduction: Reduction) -> dict[str, Any]:
    """p, k, the seed, and whatever else is not at its default."""
    if reduction.pairing:
        return dict(reduction.pairing.options)
    defaults = {
        each.name: each.default for each in reducers.ALGORITHMS[reduction.algorithm].parameters
    }
    return {
        name: value
        for name, value in reduction.params.items()
        if value is not None and (name in ("p", "k", "seed") or value != defaults[name])
    }


def _keywords(arguments: dict[str, Any]) -> str:
    return "".join(f", {name}={value!r}" for name, value in arguments.items() if value is not None)
