"""The answer of Compare in words, for the page and the report."""

from collections.abc import Iterator, Mapping

from graphs import Graph
from graphs.base import PLURALS
from graphs.wording import counted, in_a_list
from graphshed.analysis.answer import Answer
from graphshed.analysis.measures import Measure, scorecard_of, usual_limits
from graphshed.analysis.ranking import AVERAGE, Ranking, Row
from graphshed.analysis.smallest import Search
from graphshed.analysis.sweep import Run
from metrics.properties import verdict

_NAMED = 3  # methods in one breath


def size_of(run: Run) -> str:
    nodes, edges = run.original
    if run.nodes < nodes:
        return f"{run.nodes:,} of {counted(nodes, 'node')}"
    if run.edges > edges:
        return counted(run.edges - edges, f"new {run.noun}")
    return f"{run.edges:,} of {counted(edges, run.noun)}"


def _names(titles: list[str]) -> str:
    if len(titles) > _NAMED:
        titles = [*titles[: _NAMED - 1], f"{len(titles) - _NAMED + 1} others"]
    return in_a_list(titles)


def _shown(ranking: Ranking, measure: Measure, row: Row) -> str:
    value = ranking.value(measure, row.run)
    return "nothing" if value is None else measure.text(value)


def headline(ranking: Ranking) -> str:
    by, floor = ranking.by, ranking.floor
    is_early = bool(ranking.untried) or any(row.is_partial for row in ranking.ranked)
    if floor is None or by is None or len(ranking.ranked) < 2:
        if ranking.untried:
            return "The methods are being tried, the quickest first."
        return "There is nothing to rank at this size."
    leaders = ranking.leaders(by)
    best, opening = leaders[0], f"With {size_of(floor.run)}"
    opening = f"So far, with {size_of(floor.run)}" if is_early else opening
    mine, luck = _shown(ranking, by, best), _shown(ranking, by, floor)
    what = "on average" if by is AVERAGE else f"on {by.title.lower()}"
    if floor in leaders:
        return f"{opening}, no method does clearly better than random, which scores {luck} {what}."
    verb = "hurts this graph least" if by.is_property else "does best"
    said = f"{opening}, {best.title} {verb}: it scores {mine} {what}, where random scores {luck}."
    if level := [row.title for row in leaders[1:]]:
        said += f" {_names(level)} {'ties' if len(level) == 1 else 'tie'} with it."
    return said


def legend(ranking: Ranking) -> str:
    tried = counted(sum(row.job is not None for row in ranking.rows), "method")
    return f"{tried} tried. Bold marks the best, and those within the error of it."


def _contested(ranking: Ranking) -> list[Measure]:
    """The properties, or in a family that has none the scores that it aims at."""
    aims = usual_limits(ranking.plan.family)
    return [each for each in ranking.columns if each.is_property or each.name in aims]


def standing(ranking: Ranking) -> str:
    """Of a ranking at the size of a user's result: which of ours beats it, and on what."""
    own = next(row for row in ranking.rows if row.job is None)
    opening = f"At the size of {own.title} ({size_of(own.run)})"
    if ranking.untried or any(row.is_partial for row in ranking.rows):
        return f"{opening}, our methods are still being tried."
    ours = [row for row in ranking.ranked if row.job]
    wins, ahead, level = dict[str, list[str]](), list[str](), list[str]()
    for measure in (each for each in _contested(ranking) if each.of(own.run) is not None):
        for best in ranking.leaders(measure, ours)[:1]:
            title, lead = measure.title.lower(), ranking.lead(measure, best, own)
            both = f"{_shown(ranking, measure, best)} against {_shown(ranking, measure, own)}"
            if lead > 0:
                wins[best.title] = [*wins.get(best.title, []), f"{title} ({both})"]
            else:
                (ahead if lead else level).append(title)
    if not (wins or ahead or level):
        return f"{opening}, none of the methods tried has a score to set beside it."
    tried = counted(len(ours), "method")
    said = "; ".join(f"{title} does better on {in_a_list(won)}" for title, won in wins.items())
    said = f"{opening}, {said or f'none of the {tried} tried does better on anything'}."
    said += f" Yours beats all {tried} tried on {in_a_list(ahead)}." if ahead else ""
    return said + (f" It is level with the best on {in_a_list(level)}." if level else "")


def _limit(measure: Measure, limit: float) -> str:
    number = f"{100 * limit:g}%" if "%" in measure.format else f"{limit:,g}"
    return (
        f"{measure.title.lower()} {'at most' if measure.better == 'low' else 'at least'} {number}"
    )


def smallest_sentence(search: Search, is_finished: bool) -> str:
    if not search.limits:
        return ""
    asked = in_a_list([_limit(*each) for each in search.limits.items()])
    if (best := search.best) is None:
        if is_finished:
            return f"No method gave a result with {asked}, at any size that was tried."
        return f"The search for the smallest graph with {asked} has found none yet."
    job, run = best.job, best.run
    if (run.nodes, run.edges) == run.original:
        return f"Only the whole graph has {asked}."
    size = size_of(run)
    size += f" and {counted(run.edges, run.noun)}" if run.nodes < run.original[0] else ""
    setting = "" if job.value is None else f" at {job.axis} = {job.value:g}"
    return (
        f"The smallest graph {'found' if is_finished else 'so far'} with {asked} has {size}: "
        f"{job.variant.title}{setting}."
    )


def smallest_details(search: Search, columns: list[Measure]) -> str:
    """How the smallest result scored, how it was checked, and what it cost."""
    if (best := search.best) is None:
        return ""

    def scores(run: Run) -> str:
        values = {each: value for each in search.limits if (value := each.of(run)) is not None}
        return in_a_list([f"{e.title.lower()} {e.text(value)}" for e, value in values.items()])

    said = (
        f"It has {scores(best.run)}. With a fresh seed, {best.check.seed}, which had no part in "
        f"the search, it has {scores(best.checked)}."
    )
    shares = {each: each.of(best.run) for each in columns if each.is_property}
    lost = [
        e.title.lower()
        for e, kept in shares.items()
        if kept is not None and verdict(kept) == "poorly"
    ]
    return said + (f" It mostly loses {in_a_list(lost)}." if lost else "")


def _grouped(reasons: Mapping[str, str]) -> Iterator[str]:
    for reason in dict.fromkeys(reasons.values()):
        yield f"{in_a_list([title for title in reasons if reasons[title] == reason])}: {reason}"


def left_out(answer: Answer) -> list[str]:
    """The methods that have no row, with the reasons."""
    return list(_grouped({variant.title: why for variant, why in answer.left_out.items()}))


def remarks(ranking: Ranking, graph: Graph) -> Iterator[str]:
    """What to read the table with."""
    if floor := ranking.floor:
        absent = (each for each in scorecard_of(ranking.plan.family) if each not in ranking.columns)
        reasons = {each.title: why for each in absent if (why := each.why_none(floor.run))}
        yield from (f"Not judged: {line}" for line in _grouped(reasons))
    jobs = [row.job for row in ranking.rows if row.job and not row.is_floor]
    blind = [j.variant.title for j in jobs if j.variant.entry.ignores_values(graph, dict(j.params))]
    if blind:
        yield f"The {PLURALS[graph.meaning]} are ignored by {in_a_list(blind)}."
    on_pairs = [job.variant.title for job in jobs if job.variant.entry.direction == "pairs"]
    if graph.directed and on_pairs:
        yield f"Direction is ignored by {in_a_list(on_pairs)}."
