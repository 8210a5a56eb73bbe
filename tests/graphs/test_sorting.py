import numpy as np
import pytest

from graphs.runtime.sorting import ascending

N = 30_000
KEYS = {
    "uniform": lambda rng: rng.random(N),
    "signed, over every magnitude": lambda rng: (
        rng.normal(size=N) * 10.0 ** rng.integers(-300, 300, N)
    ),
    "clusters with tiny nudges": lambda rng: rng.integers(5, size=N) + rng.random(N) * 1e-12,
    "both zeros and infinities": lambda rng: rng.choice([0.0, -0.0, np.inf, -np.inf, 5e-324], N),
    "many ties": lambda rng: rng.integers(-3, 40, N).astype(np.int32),
    "extreme integers": lambda rng: rng.choice([-(2**63), -1, 0, 1, 2**63 - 1], N),
    "all equal": lambda rng: np.ones(N),
    "falling": lambda rng: -np.arange(N),
    "strided": lambda rng: rng.random((N, 2))[:, 1],
    "none": lambda rng: np.zeros(0),
}


@pytest.mark.parametrize("kind", KEYS)
def test_it_is_numpys_stable_order(kind):
    keys = KEYS[kind](np.random.default_rng(0))
    before = keys.copy()
    assert np.array_equal(ascending(keys), np.argsort(keys, kind="stable"))
    assert np.array_equal(keys, before)
