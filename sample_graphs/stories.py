"""Two made-up weighted graphs, with names and a story."""

import numpy as np

from graphs import Graph

_ISLANDS = {
    "Northmark": (
        (-5, 88),
        "Frostwick Pinehaven Elkford Icebridge Ravenmoor Coldwater Firdale Snowgate",
    ),
    "Sunhold": (
        (32, -22),
        "Goldport Limebay Figtree Warmsands Olivewell Saltpan Vinehill Coralside",
    ),
    "Westreach": (
        (-48, 8),
        "Gullport Mistcove Sealrock Foghorn Kelpbank Driftend Crabpool Windlass",
    ),
    "Eastvale": (
        (72, 66),
        "Dawnmarket Millbrook Barleyton Hopfield Orchardby Haycross Beehythe Plumstead",
    ),
    "Midholm": (
        (14, 32),
        "Crownhaven Bellgate Guildwharf Minster Ropewalk Tollbar Lanternhill Ferryside",
    ),
}
_SECTORS = {
    "energy": "Oil Gas Power Solar Wind Coal Fuels Grid Drilling Turbines Pipelines Batteries",
    "finance": "Bank Trust Savings Credit Mutual Capital Assurance Loans "
    "Funds Brokers Cards Pensions",
    "technology": "Chips Software Cloud Robotics Data Networks Games Screens "
    "Phones Sensors Search Lasers",
    "food": "Dairy Bakeries Farms Grocers Breweries Sweets Fisheries Coffee "
    "Mills Juices Cereals Spices",
    "travel": "Airways Hotels Cruises Rail Coaches Resorts Ferries Tours "
    "Camping Taxis Airports Spas",
}
_COLOURS = "Amber Azure Coral Ebony Indigo Ivory Jade Ochre Russet Sable Scarlet Teal"


def commuters() -> Graph:
    """Trips grow with homes at one end and jobs at the other, and fall with distance."""
    rng = np.random.default_rng(3)
    labels = [town for _, towns in _ISLANDS.values() for town in towns.split()]
    island, is_port = np.arange(len(labels)) // 8, np.arange(len(labels)) % 8 == 0
    turn = np.arange(len(labels)) * 2 * np.pi / 7 + rng.normal(0, 0.15, len(labels))
    around = np.column_stack((np.cos(turn), np.sin(turn))) * rng.uniform(11, 17, (len(labels), 1))
    places = (
        np.array([centre for centre, _ in _ISLANDS.values()])[island] + around * ~is_port[:, None]
    )
    homes = (
        rng.lognormal(0, 0.5, len(labels))
        * np.array([0.45, 1, 0.3, 0.8, 2])[island]
        * (1 + 2 * is_port)
    )
    jobs = homes * np.where(is_port, 5, 0.6)
    distance = np.linalg.norm(places[:, None] - places, axis=2)
    crossing = np.where(island[:, None] == island, 1, np.where(is_port[:, None] & is_port, 1, 0.12))
    trips = rng.poisson(40_000 * np.outer(homes, jobs) * crossing / (8 + distance) ** 2.2)
    np.fill_diagonal(trips, 0)
    return Graph(
        tuple(labels),
        np.argwhere(trips),
        trips[trips > 0],
        "strength",
        positions=places,
        attributes={"island": tuple(list(_ISLANDS)[each] for each in island)},
        directed=True,
    )


def shares() -> Graph:
    """Each share follows the market, its sector and luck. Dear fuel is bad for travel."""
    rng, days = np.random.default_rng(5), 500
    trades = [(sector, trade) for sector, names in _SECTORS.items() for trade in names.split()]
    labels = [
        f"{_COLOURS.split()[(5 * k + k // 12) % 12]} {trade}" for k, (_, trade) in enumerate(trades)
    ]
    n, sectors = len(labels), rng.normal(size=(len(_SECTORS), days))
    sectors[-1] = 0.8 * sectors[-1] - 0.6 * sectors[0]
    returns = rng.uniform(0.4, 1, (n, 1)) * rng.normal(size=days) + rng.normal(size=(n, days))
    returns += rng.uniform(0.4, 1.1, (n, 1)) * sectors.repeat(12, axis=0)
    pairs = np.triu_indices(n, 1)
    return Graph(
        tuple(labels),
        np.column_stack(pairs),
        np.asarray(np.corrcoef(returns))[pairs].round(4),
        "strength",
        attributes={"sector": tuple(sector for sector, _ in trades)},
    )
