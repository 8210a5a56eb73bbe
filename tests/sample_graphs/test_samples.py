import gzip

import networkx as nx
import pytest

import sample_graphs
from graphs import InputError
from sample_graphs.built_in import SAMPLES
from tests.examples import WORKED_EXAMPLE, from_pairs, label_pairs

GENERATED = [name for name, sample in SAMPLES.items() if sample.size]


@pytest.mark.parametrize(
    ("name", "peer"),
    [
        ("karate", nx.karate_club_graph),
        ("les_miserables", nx.les_miserables_graph),
        ("florentine", nx.florentine_families_graph),
        ("davis", nx.davis_southern_women_graph),
    ],
)
def test_the_real_graphs_are_networkxs(name, peer):
    assert label_pairs(sample_graphs.load(name)) == {frozenset(map(str, e)) for e in peer().edges}


def test_the_worked_example_is_the_papers():
    assert label_pairs(sample_graphs.load("shedding_example")) == label_pairs(
        from_pairs(WORKED_EXAMPLE)
    )


@pytest.mark.parametrize("name", GENERATED)
@pytest.mark.parametrize("size", [20, 333])
def test_generators_follow_their_size_and_seed(name, size):
    first, again, other = (sample_graphs.load(name, size=size, seed=seed) for seed in (1, 1, 2))
    assert first.n == size and len(label_pairs(first)) == first.m >= size - 1
    assert first.fingerprint == again.fingerprint != other.fingerprint


def test_roads_are_connected_and_as_long_as_they_look():
    graph = sample_graphs.load("roads")
    u, v = graph.positions[graph.edges.T]
    assert nx.is_connected(graph.to_networkx())
    assert graph.weights == pytest.approx(((u - v) ** 2).sum(axis=1) ** 0.5, abs=0.02)


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("atlantis", {}, "no sample 'atlantis'"),
        ("karate", {"size": 50}, "not generated"),
        ("roads", {"size": 10**9}, "size must be"),
        ("davis", {"weights": "length"}, "no edge values"),
    ],
)
def test_bad_requests_name_their_cause(name, options, cause):
    with pytest.raises(InputError, match=cause):
        sample_graphs.load(name, **options)


def test_only_graph_files_inside_the_data_folder_can_be_named(tmp_path, monkeypatch):
    folder = tmp_path / "data"
    (folder / "sub").mkdir(parents=True)
    (folder / "sub" / "g.txt.gz").write_bytes(gzip.compress(b"1 2\n2 3\n"))
    for path in (tmp_path / "outside.csv", folder / ".hidden.csv", folder / "photo.png"):
        path.write_text("a,b\n")
    (folder / "link.csv").symlink_to(tmp_path / "outside.csv")
    monkeypatch.setenv("GRAPHSHED_DATA", str(folder))
    monkeypatch.setenv("GRAPHSHED_CACHE_DIR", str(tmp_path))

    assert sample_graphs.names() == [*SAMPLES, "sub/g.txt.gz"]
    assert sample_graphs.load("sub/g.txt.gz").m == 2
    for name in ("../outside.csv", str(tmp_path / "outside.csv"), "link.csv"):
        with pytest.raises(InputError, match="no sample"):
            sample_graphs.load(name)


def test_a_map_in_the_data_folder_gets_its_node_table(data_file):
    data_file("infrastructure/london.stations.csv")
    graph = sample_graphs.load("infrastructure/london.connections.csv")
    assert "Baker Street" in graph.labels and graph.positions is not None


def test_shared_interests_is_dense_with_unlikely_edges():
    graph = sample_graphs.load("interests")
    assert graph.degrees.mean() == 52 and graph.degrees.max() > 4 * 52
    assert graph.weights.mean() == pytest.approx(0.09, abs=0.005)
