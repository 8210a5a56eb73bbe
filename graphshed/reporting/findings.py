"""All that Compare has found, ready to show. It holds no graph, so that it can outlive one."""

from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from graphshed.analysis.answer import Answer
from graphshed.analysis.measures import SECONDS, Measure, scorecard_of
from graphshed.analysis.ranking import AVERAGE, Ranking, Row
from graphshed.frontend import assets
from graphshed.plots.plot import Plot
from graphshed.reporting import answer as words
from graphshed.reporting.sweeps import Record, curve, overlay
from metrics.properties import verdict

_SHORT = 9  # methods, which need no folding
_LEADING = 5


@dataclass(frozen=True)
class Findings:
    about: tuple[str, str]  # the graph's key, and the family
    sentence: str
    standings: list[str]  # of the user's own results, but for one that the sentence is about
    table: Markup
    legend: str
    absent: list[str]  # the methods that have no row
    left_out: list[str]  # those, with the reasons
    remarks: list[str]
    smallest: str  # empty if nothing must survive
    smallest_details: str
    curves: list[Plot]
    distributions: list[Plot]
    is_finished: bool


class _Cell(NamedTuple):
    text: str
    help: str = ""
    verdict: str = ""
    is_best: bool = False


def findings_of(answer: Answer) -> Findings:
    ranking, sweep, own = answer.ranking, answer.curves, answer.question.own
    loaded, standings = sweep.bench.loaded, {}
    for name, each in answer.beside_own.items():
        standings[name] = words.standing(each)
    at_hand = [name for name, each in answer.beside_own.items() if each.plan == ranking.plan]
    reasons = words.reasons(answer)
    return Findings(
        (loaded.key, ranking.plan.family),
        standings.pop(at_hand[0]) if at_hand else words.headline(ranking),
        list(standings.values()),
        _table(ranking),
        words.legend(ranking),
        [variant.title for variant in reasons],
        words.left_out(reasons),
        list(words.remarks(ranking, loaded.graph)),
        words.smallest_sentence(answer.search, not (answer.search.waiting or ranking.untried)),
        words.smallest_details(answer.search, ranking.columns),
        [curve(sweep, each.name, own) for each in answer.plotted if sweep.runs],
        [plot for name in sweep.plan.distributions if (plot := overlay(sweep, name))],
        not (answer.waiting or sweep.waiting),
    )


def _table(ranking: Ranking) -> Markup:
    columns = [AVERAGE, *ranking.columns] if ranking.by is AVERAGE else ranking.columns
    leaders = {each: ranking.leaders(each) for each in columns}
    leaders |= {each: [] for each, rows in leaders.items() if len(rows) == len(ranking.ranked)}
    counts_edges = all(each.name != "edges_left" for each in columns)

    folded = _folded(ranking, [rows[0] for rows in leaders.values() if rows])

    def line(row: Row) -> dict[str, object]:
        cells = [_cell(ranking, each, row, row in leaders[each]) for each in columns]
        has_any = any(each.of(row.run) is not None for each in columns)
        seconds = row.run.seconds
        return {
            "row": row,
            "place": ranking.rows.index(row) + 1 if row.is_ranked else "",
            "is_folded": row in folded,
            "note": _note(ranking, row),
            "cells": cells if has_any else [],
            "instead": _own_scores(ranking, row),
            "edges": f"{row.run.edges:,}",
            "time": "" if not row.job else "<0.01 s" if seconds < 0.01 else f"{seconds:,.2f} s",
        }

    html = assets.template("ranking.html").render(
        columns=columns,
        edges=counts_edges and ranking.rows and f"{ranking.rows[0].run.noun.capitalize()}s",
        time=SECONDS,
        folded=len(folded),
        ranked=[line(row) for row in ranking.ranked],
        others=[line(row) for row in ranking.rows if not row.is_ranked],
    )
    return Markup(html if ranking.rows else "")


def _folded(ranking: Ranking, best: list[Row]) -> list[Row]:
    """Those shown on request. The floor, the visitor's own and each column's best always are."""
    asked = [each for each in ranking.plan.variants if each.settings]
    asked += [each for each in ranking.plan.variants if not each.settings][:1]
    if len(ranking.plan.variants) <= _SHORT:
        return []
    rest = (row for row in ranking.rows[_LEADING:] if not row.is_floor and row not in best)
    return [row for row in rest if row.job and row.job.variant not in asked]


def _cell(ranking: Ranking, measure: Measure, row: Row, is_best: bool) -> _Cell:
    if (value := ranking.value(measure, row.run)) is None:
        why = measure.why_none(row.run)
        return _Cell("…", "On its way") if row.is_partial and not why else _Cell("–", why)
    margin, remark = ranking.margin(measure, row), row.run.comparison.remarks.get(measure.name)
    error = f"±{margin:{measure.format}}"
    help = ", ".join(filter(None, (error if error.strip("±0.%") else "", remark)))
    return _Cell(measure.text(value), help, verdict(value) if measure.is_property else "", is_best)


def _note(ranking: Ranking, row: Row) -> str:
    if row.job is None:
        return "yours"
    if row.is_floor:
        return "the floor" + (f", mean of {row.run.mean_of} runs" if row.run.mean_of > 1 else "")
    if row.run.is_summary:
        return "a summary"
    if reweighted := row.run.comparison.remarks.get("strength"):
        return reweighted
    is_corrected = row.job.value not in (None, ranking.plan.values[0])
    return f"at {row.job.axis} = {row.job.value:g}" if is_corrected else ""


def _own_scores(ranking: Ranking, row: Row) -> str:
    """For a result of another kind, which has none of the table's columns."""
    values = {each: each.of(row.run) for each in scorecard_of(ranking.plan.family)}
    return ", ".join(f"{e.title.lower()} {e.text(v)}" for e, v in values.items() if v is not None)


def records_of(answer: Answer) -> list[Record]:
    """Every run that the answer rests on, for the CSV."""
    records: list[Record] = []
    others = {each.plan: each for each in answer.beside_own.values()}
    others.pop(answer.ranking.plan, None)
    for ranking in (answer.ranking, *others.values()):
        part = "table" if ranking is answer.ranking else "beside yours"
        for row in (row for row in ranking.rows if row.job):
            records += [(part, row.job or "", row.run)]
            records += [(f"{part}, other seed", *each) for each in row.repeats.items()]
    records += [("yours", name, run) for name, run in answer.question.own.items()]
    records += [("left out", variant, why) for variant, why in words.reasons(answer).items()]
    if best := answer.search.best:
        records += [("smallest", best.job, best.run), ("fresh seed", best.check, best.checked)]
    records += [("search", *each) for each in answer.search.tried.items()]
    return records + [("curves", *each) for each in answer.curves.outcomes.items()]
