"""The scorecard: how much of each property was kept, beside what chance would keep."""

from dataclasses import dataclass

from markupsafe import Markup

from graphshed.analysis.study import Study
from graphshed.frontend import assets
from graphshed.reporting.figures import error_text
from metrics.comparison import properties_of, scores_of
from metrics.properties import Property, whole_percent
from metrics.score import Score
from reducers.running import ALGORITHMS, FAMILIES

_WORDS = {"well": "well", "partly": "in part", "poorly": "poorly"}


@dataclass(frozen=True)
class Card:
    title: str
    help: str
    value: str
    raw: str = ""  # the score behind a share, or the reason that there is no value
    sampled: str = ""
    verdict: str = ""
    share: float | None = None
    random: str = ""
    random_share: float | None = None
    no_better: bool = False  # than random

    @property
    def word(self) -> str:
        return _WORDS.get(self.verdict, "")


def cards(study: Study) -> list[Card]:
    known = scores_of(study.reduction.family)
    judged = {each.scores[0]: each for each in properties_of(study.reduction.family).values()}
    comparison, made = study.comparison, []
    for name in study.family.headlines:
        if study.is_quick and known[name].is_late:
            made.append(Card(judged.get(name, known[name]).title, "", "…", "Being measured."))
        elif name in judged and name in comparison.scores:
            made.append(_judged(study, known[name], judged[name]))
        elif name not in judged and (name in comparison.scores or name in comparison.omitted):
            made.append(_plain(study, known[name]))
    return made


def _sampled(study: Study, score: Score) -> str:
    how, error = study.comparison.sampled.get(score.name), study.comparison.errors.get(score.name)
    how = (how or "").split(", ")[0]  # the table of all scores has the rest
    return how if error is None else f"{error_text(score, error)}, {how}"


def _contested(study: Study) -> bool:
    return not ALGORITHMS[study.reduction.algorithm].baseline


def _judged(study: Study, score: Score, judged: Property) -> Card:
    comparison, help = study.comparison, f"{judged.help} {score.title}: {score.help}"
    value = format(comparison.scores[score.name], score.format)
    if judged.name in comparison.unjudged:
        why = comparison.unjudged[judged.name]
        return Card(judged.title, f"{help} Here it is {value}.", "–", f"No verdict. {why}")
    share, luck = comparison.shares[judged.name], study.baseline.shares.get(judged.name)
    doubt = comparison.errors.get(score.name, 0) if "%" in score.format else 0
    beaten = luck is not None and whole_percent(share - doubt) <= whole_percent(luck)
    return Card(
        judged.title,
        help,
        f"{whole_percent(share)}%",
        _raw(study, score, value),
        _sampled(study, score),
        comparison.verdicts[judged.name],
        share,
        "" if luck is None else f"{whole_percent(luck)}%",
        luck,
        # Where next to nothing is lost, there is nothing to do better.
        beaten and share < 0.99 and _contested(study),
    )


def _raw(study: Study, score: Score, value: str) -> str:
    """A score that is no share cannot be read alone, so it gets its yardstick beside it."""
    if "%" in score.format and score.ceiling:
        return f"Strongest edges: {study.comparison.scores[score.ceiling]:.1%}"
    if "%" in score.format:
        return f"{score.title} {value}"
    yardstick, mark = "random", study.baseline.scores.get(score.name)
    if score.ceiling:
        yardstick, mark = "ceiling", study.comparison.scores[score.ceiling]
    short = score.title.split()[-1].capitalize()
    return f"{short} {value}" + ("" if mark is None else f", {yardstick} {mark:{score.format}}")


def _plain(study: Study, score: Score) -> Card:
    comparison = study.comparison
    if score.name in comparison.omitted:
        return Card(score.title, score.help, "–", comparison.omitted[score.name])
    value, luck = comparison.scores[score.name], study.baseline.scores.get(score.name)
    shown, no_better, random = format(value, score.format), False, ""
    if luck is not None and score.better:
        random = format(luck, score.format)
        worse = value > luck if score.better == "low" else value < luck
        aimed_at = score.name in study.family.sweeping.limits
        no_better = worse and random != shown and aimed_at and _contested(study)
    sampled = _sampled(study, score)
    return Card(score.title, score.help, shown, "", sampled, random=random, no_better=no_better)


def legend(study: Study) -> str:
    """Empty where the baseline has none of the result's scores."""
    if not study.baseline.scores.keys() & study.comparison.scores.keys():
        return ""
    baseline, runs = FAMILIES[study.reduction.family].baseline, study.baseline.runs
    how = "one run" if runs == 1 else f"the mean of {runs} runs"
    return f"Random is {how} of “{baseline.title}”, {study.family.matched}."


def scorecard_html(study: Study) -> Markup:
    return Markup(
        assets.template("scorecard.html").render(cards=cards(study), legend=legend(study))
    )
