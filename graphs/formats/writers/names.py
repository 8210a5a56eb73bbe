"""Give a draft's attributes the names under which other programs find them, and can read them."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from graphs.formats.shared.draft import Draft

# Other programs take an edge's weight from the attribute of that name in these formats.
WEIGHTED = (".graphml", ".gexf", ".gml", ".json", ".cyjs")


def suited(draft: Draft, extension: str) -> Draft:
    if extension in WEIGHTED and draft.as_listed and draft.graph.weights is not None:
        draft = replace(draft, edges=_with_weight(draft))
    of_nodes, of_edges = set(), {"source", "target"}
    if extension in WEIGHTED and extension != ".gexf" and _keys_clash(draft):
        of_edges.add("key")
    if extension == ".cyjs":  # in which nodes and edges share their ids
        of_nodes.add("value")
        of_edges.add("id")
    if extension == ".gml":
        nodes, edges = gml_named(draft.nodes, {"graphics"}), gml_named(draft.edges, of_edges)
    else:
        nodes, edges = _renamed(draft.nodes, of_nodes), _renamed(draft.edges, of_edges)
    return replace(draft, nodes=nodes, edges=edges)


def _with_weight(draft: Draft) -> dict[str, Any]:
    """The values keep their own name too. "weight" is last, as Gephi takes the last of its kind."""
    weights = np.asarray(draft.graph.weights)
    own = draft.edges[draft.value]
    is_exact = all(isinstance(cell, Real) for cell in own) and weights.tolist() == list(own)
    edges = {}
    for name, column in draft.edges.items():
        if name.lower() == "weight" and name != draft.value:
            name = _free(f"listed {name}", draft.edges)
        if name != "weight":
            edges[name] = column
    return edges | {"weight": own if is_exact and draft.value == "weight" else weights}


def _keys_clash(draft: Draft) -> bool:
    """NetworkX tells parallel edges apart by their "key", and keeps one of any that share it."""
    if "key" not in draft.edges or not draft.has_repeats:
        return False
    keys = draft.edges["key"]
    ends = draft.graph.edges if draft.graph.directed else np.sort(draft.graph.edges)
    if not all(isinstance(key, str | int) for key in keys):
        return True
    return len({*zip(*ends.T.tolist(), keys, strict=True)}) < len(keys)


def _free(name: str, taken: Collection[str]) -> str:
    while name in taken:
        name += "_"
    return name


def _renamed(columns: Mapping[str, Any], reserved: set[str]) -> dict[str, Any]:
    return {
        _free(name, columns) if name in reserved else name: column
        for name, column in columns.items()
    }


def gml_named(columns: Mapping[str, Any], reserved: Collection[str]) -> dict[str, Any]:
    """A GML key has only letters, digits and underscores."""
    named: dict[str, Any] = {}
    for name, column in columns.items():
        key = re.sub(r"\W", "_", name, flags=re.ASCII)
        key = key if key[:1].isalpha() else "a" + key
        while key in named or key.lower() in reserved or (key != name and key in columns):
            key += "_"
        named[key] = column
    return named
