"""Files that other programs and people made, against their independently counted sizes."""

import gzip

import networkx as nx
import numpy as np
import pytest

import graphs
from graphs.formats.reading import examine, node_table_beside

FILES = [
    ("snap/ca-GrQc.txt", 5242, 14484, 12, "none"),
    ("snap/ca-HepPh.txt", 12008, 118489, 32, "none"),
    ("snap/email-Enron.txt", 36692, 183831, 0, "none"),
    ("snap/as19971108.txt", 3015, 5156, 383, "none"),
    ("snap/as20graph.txt", 6474, 12572, 1323, "none"),
    ("snap/out.loc-brightkite_edges", 58228, 214078, 0, "none"),
    ("uncertain/krogan2006_core.txt", 2708, 7123, 0, "probability"),
    ("uncertain/krogan2006_extended.txt", 3672, 14317, 0, "probability"),
    ("uncertain/gavin2006_socioaffinities_rescaled.txt", 1855, 7669, 0, "probability"),
    ("temporal/CollegeMsg.txt", 1899, 13838, 0, "time"),
    ("infrastructure/OL.cedge", 6105, 7029, 0, "length"),
    ("infrastructure/london.connections.csv", 302, 349, 0, "length"),
    ("infrastructure/out.opsahl-powergrid", 4941, 6594, 0, "none"),
    ("formats/graphml_yed_UC01.graphml", 8, 10, 0, "none"),
    ("formats/graphml_gephi_got.graphml", 107, 352, 0, "strength"),
    ("formats/graphml_igraph_karate.GraphML", 34, 78, 0, "strength"),
    ("formats/graphml_cytoscape_karate.graphml", 34, 78, 0, "none"),
    ("formats/gexf12_networkx_train.gexf", 64, 243, 0, "probability"),
    ("formats/gexf12_gephi_dynamic.gexf", 50, 64, 0, "strength"),
    ("formats/gexf13_gephi_lesmis.gexf", 77, 254, 0, "strength"),
    ("formats/dolphins.gml", 62, 159, 0, "none"),
    ("formats/football.gml", 115, 613, 0, "none"),
    ("formats/power.gml", 4941, 6594, 0, "none"),
    ("formats/galFiltered.gml", 331, 361, 0, "none"),
    ("formats/pajek_football.net", 35, 118, 0, "strength"),
    ("formats/pajek_LondonTube.net", 352, 413, 0, "none"),
    ("formats/ca-netscience.mtx", 379, 914, 0, "none"),
    ("formats/power-US-Grid.mtx", 4941, 6594, 0, "none"),
    ("formats/out.moreno_train_train", 64, 243, 0, "strength"),
    ("formats/galFiltered.sif", 330, 358, 0, "none"),
    ("formats/kegg_tca.cyjs", 65, 139, 0, "none"),
    ("formats/d3_starwars_links.json", 112, 450, 0, "strength"),
    ("formats/nodelink_germany50_edges.json", 50, 88, 0, "length"),
    ("formats/unix.dot", 41, 49, 0, "none"),
    ("formats/ER.dot", 12, 12, 0, "none"),
    ("formats/gephi_quaker-edges.csv", 96, 162, 0, "none"),
    ("formats/adjacency_small.csv", 5, 3, 2, "strength"),
    ("formats/excel_ports_edgelist.xlsx", 125, 189, 0, "strength"),
    ("formats/rome99.gr", 3353, 4831, 0, "length"),
    ("formats/metis_lesmis.graph", 77, 254, 0, "strength"),
    ("formats/fmri_AveragedMatrix.txt", 177, 15576, 0, "strength"),
    ("formats/SiouxFalls_net.tntp", 24, 38, 0, "length"),
    ("formats/wntsignaling.cx", 32, 50, 0, "none"),
    ("formats/demo.cx2", 6, 6, 0, "none"),
    ("formats/bct_sample_directed.mat", 95, 1170, 0, "strength"),
    ("formats/ucinet_DAVIS.DAT", 32, 93, 0, "none"),
    ("formats/polblogs.gml", 1490, 16705, 3, "none"),
    ("weighted/us_flights_2008.csv", 305, 2834, 0, "strength"),
    ("weighted/us_airports_2010.csv", 754, 4623, 0, "strength"),
    ("weighted/florida_bay_dry.csv", 121, 1795, 0, "strength"),
    ("weighted/sp500_correlation.csv", 452, 101926, 452, "strength"),
    ("two_mode/senate108.csv", 3135, 19060, 0, "none"),
]


@pytest.mark.parametrize(("name", "nodes", "edges", "loops", "meaning"), FILES)
def test_counts_and_meaning(data_file, name, nodes, edges, loops, meaning):
    graph = graphs.read(data_file(name))
    assert (graph.n, graph.m, graph.meaning) == (nodes, edges, meaning)
    assert len(set(graph.labels)) == nodes
    # One holds two graphs, and in the other two columns share no name.
    assert len(graph.doubts) == name.endswith((".mat", "senate108.csv"))
    said = [note for note in graph.notes if note.startswith("Self-loops")]
    assert said == [f"Self-loops dropped: {loops:,}. Their nodes stay."] * bool(loops)


@pytest.mark.parametrize(("name", "nodes", "edges"), [file[:3] for file in FILES])
def test_content_alone_tells_the_format(data_file, name, nodes, edges):
    graph = graphs.read(gzip.compress(data_file(name).read_bytes(), 1), name="wrong.csv.gz")
    assert (graph.n, graph.m) == (nodes, edges)


def test_les_miserables_has_the_same_values_in_gexf_metis_and_networkx(data_file):
    expected = sorted(w for *_, w in nx.les_miserables_graph().edges(data="weight"))
    for name in ("gexf13_gephi_lesmis.gexf", "metis_lesmis.graph"):
        assert sorted(graphs.read(data_file(f"formats/{name}")).weights) == expected


def test_oldenburg_lengths_match_its_map(data_file):
    path = data_file("infrastructure/OL.cedge")
    reading = examine(path, nodes=node_table_beside(path))
    graph = reading.graph
    assert (reading.source, reading.target, reading.value) == ("2", "3", "4")
    assert "The ends are taken from columns 2 and 3." in graph.notes
    drawn = np.linalg.norm(np.subtract(*graph.positions[graph.edges.T]), axis=1)
    assert drawn == pytest.approx(graph.weights, abs=0.01)


def test_london_is_named_and_drawn_to_scale(data_file):
    path = data_file("infrastructure/london.connections.csv")
    reading = examine(path, nodes=node_table_beside(path))
    graph = reading.graph
    assert (reading.value, graph.n) == ("time", 302)
    west, east = (graph.positions[graph.index[name]] for name in ("Acton Town", "Aldgate"))
    assert west[0] < east[0] and west[1] < east[1]
    assert np.linalg.norm(east - west) * 111.2 == pytest.approx(14.2, abs=0.2)  # great circle, km
