import doctest

import pytest

import graphs
import sample_graphs

METHODS = [name for name in vars(graphs.Graph) if name[0] != "_"]
INTERNAL = {"records", "two_mode", "nbytes", "first_listings"}
PUBLIC = {name: getattr(graphs.Graph, name) for name in METHODS if name not in INTERNAL}
PUBLIC |= {"read": graphs.read, "write": graphs.write, "load": sample_graphs.load}


@pytest.mark.parametrize("name", PUBLIC)
def test_the_example_runs(name):
    test = doctest.DocTestParser().get_doctest(PUBLIC[name].__doc__, {}, name, None, None)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed
