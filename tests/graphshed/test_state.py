"""How the view changes, and what its history undoes."""

import pytest

import graphshed as gs
from graphshed.analysis.default_method import default_method
from graphshed.sources.source import File, Source, direction_question, open_source
from graphshed.sources.uploads import Uploads
from graphshed.state.address import joined, parted, query_of, view_at
from graphshed.state.history import History
from graphshed.state.view import View
from graphshed.ui.session import Session

ROADS = Source("roads", size=50)


def opened(view, source=None):
    """As a page has it, once its graph is read."""
    state = Session(Uploads.of(None), view, loaded=open_source(view.source))
    state.view = view.asking_for(source) if source else view
    state.open_graph()
    return state.view


def at(address):
    return opened(view_at(*parted(address), View(Source("les_miserables"))))


def address_of(view):
    source = view.lesson.example[1] if view.shows_example else view.source
    return joined(view.page, query_of(view, open_source(source)))


@pytest.mark.parametrize("page", ["/", "/learn"])
def test_a_family_is_found_as_it_was_left(page):
    view = at(f"{page}?sample=roads&size=50&algorithm=spt&terminals=3,17")
    away = opened(view.with_family("shedding").with_algorithm("bm2", p=0.2))
    back = opened(away.with_family("terminals"))
    assert (back.method.algorithm, back.method.params) == ("spt", {"terminals": ("3", "17")})
    assert back.with_family("shedding").method.params == {"p": 0.2}


def test_what_names_nodes_goes_with_its_graph_even_in_a_family_that_was_left():
    view = at("/?sample=roads&size=50&algorithm=gauss&terminals=3,17&p=0.2").with_family("nodes")
    view = view.replace(focus=view.focus.selecting("3", search="3")).with_marks(path=("3", "17"))
    same_nodes = opened(view, ROADS.with_options(weights="none"))
    assert (same_nodes.focus, same_nodes.marks) == (view.focus, view.marks)
    other = opened(opened(view, Source("karate")).with_family("terminals"))
    assert (other.focus.search, other.focus.nodes, other.marks.path) == ("", (), ())
    assert other.method.params == {"p": 0.2}


def test_a_chosen_algorithm_is_never_replaced():
    commuters, default = Source("commuters"), default_method(gs.load("commuters"))
    linked = opened(at("/?algorithm=bm2&p=0.3"), commuters).method
    assert (linked.algorithm, linked.params) == ("bm2", {"p": 0.3})
    free = opened(at("/"), commuters)
    assert (free.method.algorithm, free.method.params) == default[:2]
    free = opened(free, Source("karate"))
    assert (free.method.algorithm, free.method.params) == default_method(gs.load("karate"))[:2]


def test_a_bare_visit_suits_its_graph_and_a_link_to_a_sample_means_crr():
    suited = default_method(gs.load("les_miserables"))
    assert (at("/").method.algorithm, at("/").method.reason) == (suited.algorithm, suited.reason)
    for sample in ("les_miserables", "karate", "roads"):
        linked = at(f"/?sample={sample}").method
        assert (linked.algorithm, linked.params, linked.reason) == ("crr", {}, "")
    assert at("/?sample=shares").method.algorithm == "tmfg"  # as in 0.2.0
    assert at("/?sample=commuters&p=0.4").method.query() == {
        "algorithm": "disparity",
        "p": "0.4",
        "connected": "yes",
    }


def test_the_app_picks_lengths_but_a_link_stays_as_it_was():
    picked = opened(at("/?sample=roads&size=50").with_family("shortcuts"))
    assert picked.method.params == {"distance": "length", "candidates": "nearby"}
    assert at("/?sample=roads&size=50&algorithm=greedy").method.params == {}


def test_what_the_app_picked_follows_the_graph_and_what_the_visitor_set_stays():
    view = opened(at("/?sample=roads&size=50&weights=time").with_family("shortcuts"))
    view = view.with_values(k=3)
    assert view.method.params == {"candidates": "later_edges", "k": 3}
    view = opened(view, ROADS)
    assert view.method.params == {"distance": "length", "candidates": "nearby", "k": 3}
    view = opened(view.with_values(candidates="random"), ROADS.with_options(weights="none"))
    assert view.method.params == {"candidates": "random", "k": 3}


def test_a_value_that_another_leaves_without_a_use_is_not_run():
    assert at("/?sample=karate&algorithm=groups&by=club&k=5").method.params == {"by": "club"}
    assert at("/?sample=karate&algorithm=greedy&budget=5").method.params == {}


def test_the_address_holds_only_the_looks_that_are_on_offer():
    view = at("/?sample=karate&algorithm=crr&versus=bm2&view=damage&colour=club")
    assert {"versus=bm2", "view=damage", "colour=club"} <= set(address_of(view).split("&"))
    other = opened(view.with_family("shortcuts"), Source("florentine"))
    assert parted(address_of(other))[1].keys().isdisjoint({"versus", "view", "colour"})


def test_a_filter_leaves_the_method_that_the_app_chose_as_it_was():
    whole = opened(at("/"), Source("commuters"))
    for condition in ("weight>50", "weight>1e9"):
        part = opened(whole.with_filters(edges=(condition,)))
        assert part.source.filters and part.method.query() == whole.method.query()


def test_a_graph_that_fails_leaves_the_open_one_and_its_method():
    view = at("/?sample=karate&algorithm=spt&terminals=1,2")
    failed = opened(view, Source(file=File.uploaded("broken.gml", b"graph [ node [")))
    assert (failed.source, failed.method) == (view.source, view.method)


def test_graphs_methods_and_pages_start_entries_and_settings_do_not():
    history, view, entries = History(), at("/?algorithm=crr"), []
    for change in (
        lambda view: view,
        lambda view: view.with_values(p=0.2).with_look({"view": "damage"}),
        lambda view: view.with_algorithm("bm2"),
        lambda view: view.asking_for(ROADS),
        lambda view: view.on_page("compare"),
    ):
        history.record(view := opened(change(view)))
        entries.append(history.entry)
    assert entries[0] == entries[1] and len(set(entries)) == 4
    assert history.go_to(entries[0]).method.query() == {"algorithm": "crr", "p": "0.2"}


def test_the_history_keeps_no_large_file_alive_that_the_uploads_have_let_go():
    large, history = File.uploaded("large.csv", b"a,b\n" * 100_000), History()
    history.record(View(Source(file=large)), [large])
    entry = history.entry
    history.record(View(ROADS), [large])
    assert entry in history.views
    history.record(View(ROADS), [])
    assert entry not in history.views


@pytest.mark.parametrize(
    ("rows", "options", "asks"),
    [
        ("a,b\nb,a\nb,c", {}, True),
        ("a,b\nb,a\nb,c", {"directed": "no"}, False),
        ("a,b\nb,a\nb,c", {"directed": "yes"}, False),
        ("a,b\nb,a\nb,c\nc,b", {}, False),
        ("a,b\nb,c\nc,a", {}, False),
    ],
)
def test_a_table_with_some_pairs_both_ways_asks_about_direction(rows, options, asks):
    file = File.uploaded("a.csv", f"from,to\n{rows}".encode())
    assert bool(direction_question(open_source(Source(file=file).with_options(**options)))) == asks
