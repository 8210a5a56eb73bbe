"""The scorecard: how much of each property was kept, beside what chance would keep."""

from dataclasses import dataclass

from markupsafe import Markup

from graphshed.analysis.study import Study
from graphshed.frontend import assets
from graphshed.reporting.figures import error_text
from metrics.comparison import properties_of, scores_behind, scores_of
from metrics.properties import WELL, Property, is_close, whole_percent
from metrics.score import Score
from reducers.running import FAMILIES

_WORDS = {"well": "well", "partly": "in part", "poorly": "poorly"}
# Random drops ties inside and between groups alike, so on bridges no method can do much better.
_NEXT_TO_ALL = {"bridges": WELL}


@dataclass(frozen=True)
class Card:
    title: str
    help: str
    value: str
    note: str = ""  # what to read the value with, or the reason that there is none
    verdict: str = ""
    share: float | None = None
    random: str = ""
    random_share: float | None = None
    no_better: bool = False  # than random
    judges: str = ""  # the property's name, where it has a verdict

    @property
    def word(self) -> str:
        return _WORDS.get(self.verdict, "")


def cards(study: Study) -> list[Card]:
    """A card for each property, or for a headline score that is behind none."""
    reduction, comparison, made = study.reduction, study.comparison, []
    known = scores_of(reduction.family)
    judged = {each.scores[0]: each for each in properties_of(reduction.family).values()}
    for name in study.family.headlines:
        if name not in judged:
            if name in comparison.scores or name in comparison.omitted:
                made.append(_plain(study, known[name]))
            continue
        each, scores = judged[name], scores_behind(judged[name], reduction)
        if each.name in comparison.shares:
            made.append(_judged(study, each))
        elif each.name in comparison.unjudged:
            made.append(Card(each.title, each.help, "–", comparison.unjudged[each.name]))
        elif study.is_quick and any(score.is_late for score in scores):
            made.append(Card(each.title, each.help, "…", "On its way"))
    return made


def _sampled(study: Study, score: Score) -> str:
    how, error = study.comparison.sampled.get(score.name), study.comparison.errors.get(score.name)
    how = (how or "").split(", ")[0]  # the table of all scores has the rest
    return how if error is None else f"{error_text(score, error)}, {how}"


def _contested(study: Study) -> bool:
    return study.reduction.algorithm != FAMILIES[study.reduction.family].baseline.name


def _judged(study: Study, judged: Property) -> Card:
    comparison, name = study.comparison, judged.name
    share, luck = comparison.shares[name], study.baseline.shares.get(name)
    error = comparison.share_errors.get(name, 0)
    beaten = luck is not None and whole_percent(share - error) <= whole_percent(luck)
    notes = [comparison.remarks.get(name)]
    if is_close(share, error):
        notes.append("a close call")
    if error >= 0.005:
        notes.append(f"±{error:.0%}")
    return Card(
        judged.title,
        judged.help,
        f"{whole_percent(share)}%",
        ", ".join(filter(None, notes)),
        comparison.verdicts[name],
        share,
        "" if luck is None else f"{whole_percent(luck)}%",
        luck,
        # Where next to nothing is lost, there is nothing to do better.
        beaten and share < _NEXT_TO_ALL.get(name, 0.99) and _contested(study),
        name,
    )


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
    return Card(score.title, score.help, shown, sampled, random=random, no_better=no_better)


def legend(study: Study) -> str:
    """Empty where the baseline has none of the result's scores."""
    if not study.baseline.scores.keys() & study.comparison.scores.keys():
        return ""
    baseline, runs = FAMILIES[study.reduction.family].baseline, study.baseline.runs
    how = "one run" if runs == 1 else f"the mean of {runs} runs"
    return f"Random is {how} of “{baseline.title}”, {study.family.matched}."


def scorecard_html(study: Study) -> Markup:
    return Markup(assets.template("scorecard.html").render(cards=cards(study)))
