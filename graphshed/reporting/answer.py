"""The answer of Compare in words, for the page and the report."""

from collections.abc import Iterator, Mapping

from graphs import Graph
from graphs.base import PLURALS
from graphs.wording import counted, in_a_list
from graphshed.analysis.answer import Answer
from graphshed.analysis.measures import Measure, scorecard_of, usual_limits
from graphshed.analysis.plan import Variant
from graphshed.analysis.ranking import AVERAGE, Ranking, Row
from graphshed.analysis.smallest import Search
from graphshed.analysis.sweep import Run
from graphshed.server.estimates import in_words
from metrics.properties import verdict

_NAMED = 3  # methods in one breath


def size_of(run: Run) -> str:
    nodes, edges = run.original
    if run.nodes < nodes:
        return f"{run.nodes:,} of {counted(nodes, 'node')}"
    if run.edges > edges:
        return counted(run.edges - edges, f"new {run.noun}")
    return f"{run.edges:,} of {counted(edges, run.noun)}"


def names(titles: list[str]) -> str:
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
    leaders, opening = ranking.leaders(by), "So far, " if is_early else ""
    if not leaders:
        return f"No result has a score for {by.title.lower()}."
    best, size, luck = leaders[0], size_of(floor.run), _shown(ranking, by, floor)
    if floor in leaders:
        said = f"{opening}no method does clearly better than random.".capitalize()
        return f"{said} With {size}, random scores {luck} {_on(by)}."
    one, several = ("hurts", "hurt") if by.is_property else ("does", "do")
    how = "this graph least" if by.is_property else "best"
    said = f"{names([row.title for row in leaders])} {several if leaders[1:] else one} {how}"
    return (
        f"{opening}{said}. With {size}, {best.title if leaders[1:] else 'it'} scores "
        f"{_shown(ranking, by, best)} {_on(by)}, where random scores {luck}."
    )


def _on(measure: Measure) -> str:
    return "on average" if measure is AVERAGE else f"on {measure.title.lower()}"


def legend(ranking: Ranking) -> str:
    tried = counted(sum(row.job is not None for row in ranking.rows), "method")
    shares = " Percentages are shares kept." if ranking.averaged else ""
    return f"{tried} tried.{shares} Bold marks the best, and any within the error of it."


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
    ours, by = [row for row in ranking.ranked if row.job], ranking.by
    contested = [each for each in _contested(ranking) if each.of(own.run) is not None]
    if not (ours and by and contested):
        return f"{opening}, none of the methods tried has a score to set beside it."
    wins, ahead = dict[Row, list[str]](), list[str]()
    for measure in contested:  # to our first row if that wins it, so that few are named
        leads = [ranking.lead(measure, row, own) for row in ours]
        if 1 in leads:
            winners = [row for row, lead in zip(ours, leads, strict=True) if lead > 0]
            winner = ours[0] if leads[0] > 0 else ranking.leaders(measure, winners)[0]
            wins.setdefault(winner, []).append(measure.title.lower())
        elif max(leads) < 0:
            ahead.append(measure.title.lower())
    better = sum(ranking.lead(by, row, own) > 0 for row in ours)
    said = f"{opening}, {better or 'none'} of {counted(len(ours), 'ranked method')} "
    said += f"{'do' if better > 1 else 'does'} better {_on(by)}."
    parts = [
        f"{row.title} {'on' if place else 'does better on'} {in_a_list(wins[row])}"
        for place, row in enumerate(sorted(wins, key=ours.index))
    ]
    said += f" {'; '.join(parts)}." if parts else ""
    return said + (f" Yours beats them all on {in_a_list(ahead)}." if ahead else "")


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
        f"{size} will do: {job.variant.title}{setting}. That is the smallest graph "
        f"{'found' if is_finished else 'so far'} with {asked}."
    )


def smallest_details(search: Search, columns: list[Measure]) -> str:
    """How the smallest result scored, how it was checked, and what it cost."""
    if (best := search.best) is None:
        return ""

    def scores(run: Run) -> list[str]:
        return [each.text(value) for each in search.limits if (value := each.of(run)) is not None]

    named = (f"{e.title.lower()} {v}" for e, v in zip(search.limits, scores(best.run), strict=True))
    said = (
        f"It has {in_a_list(list(named))}. Checked with a fresh seed, it has "
        f"{in_a_list(scores(best.checked))}."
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
        titles = in_a_list([title for title in reasons if reasons[title] == reason])
        yield reason if reason.startswith(f"{titles} ") else f"{titles}: {reason}"


def reasons(answer: Answer) -> dict[Variant, str]:
    """Why each method that has no row has none."""
    return answer.left_out | {
        variant: f"It would take {f'about {in_words(seconds)}' if seconds else 'minutes'}."
        for variant, seconds in answer.curves.bench.known.too_slow.items()
        if variant in answer.ranking.plan.variants
    }


def left_out(reasons: Mapping[Variant, str]) -> list[str]:
    return list(_grouped({variant.title: why for variant, why in reasons.items()}))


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
