"""Take the cheapest way to read a table, and raise a doubt when another is close."""

from graphs.errors import Advice, InputError
from graphs.formats.matrices.margins import AS_EDGES
from graphs.formats.shared.options import Options, Remarks, quoted
from graphs.formats.tables.table import Table
from graphs.formats.weighing.ends import edge_plans
from graphs.formats.weighing.matrices import matrix_plans
from graphs.formats.weighing.plans import Plan


def choose_ends(table: Table, options: Options, remarks: Remarks) -> tuple[int, int] | None:
    """The source and the target column, or None for a matrix."""
    if options.layout == "matrix":
        return None
    given = [table.find(getattr(options, role), role) for role in ("source", "target", "value")]
    if given[0] is not None and given[1] is not None:
        return _completed(table, (0, 1), given)
    plans = list(edge_plans(table))
    if options.layout == "auto" and given == [None] * 3:
        plans += matrix_plans(table)
    best, *others = sorted(plans, key=lambda plan: plan.cost)
    if table.width < 2:
        return best.ends
    if given[:2] == [None, None] and given[2] not in (best.ends or ()):
        _remark(table, best, others, remarks)
        return best.ends
    return _completed(table, best.ends or (0, 1), given)


def _completed(table: Table, likely: tuple[int, int], given: list[int | None]) -> tuple[int, int]:
    free = [c for c in dict.fromkeys((*likely, *range(table.width))) if c not in given]
    if len(free) < given[:2].count(None):
        raise InputError(
            "Too few columns are left for a source and a target. Leave the value option unset."
        )
    source, target = (free.pop(0) if column is None else column for column in given[:2])
    return source, target


def _remark(table: Table, best: Plan, others: list[Plan], remarks: Remarks) -> None:
    # Any two columns of a matrix are as good as the first, and a second pair of ids for the same
    # nodes gives the same graph. Neither is another reading.
    close = [
        plan for plan in others if best.cost + 1 > plan.cost and max(best.cost, plan.cost) > -3
    ]
    rivals = (close or [plan for plan in others if best.fault])[: 2 if best.ends else 1]
    if best.ends is None:
        taken = "The table is read as a matrix."
    else:
        taken = f"The ends are taken from {_columns(table, best.ends)}."
    if best.fault or close:
        reason = best.fault or "The table can be read in more than one way"
        remarks.doubt(f"{reason}. {taken}", *(_advice(table, plan, best) for plan in rivals))
    elif best.ends not in (None, (0, 1)):
        remarks.note(taken)


def _columns(table: Table, ends: tuple[int, int]) -> str:
    names = [table.columns[column] for column in dict.fromkeys(ends)]
    shown = " and ".join(name if name.isdecimal() else quoted(name) for name in names)
    return f"column{'s' * (len(names) - 1)} {shown}"


def _advice(table: Table, plan: Plan, best: Plan) -> Advice:
    if plan.ends is None:
        return Advice("read it as a matrix", {"layout": "matrix"})
    source, target = (table.columns[column] for column in plan.ends)
    action = f"take the ends from {_columns(table, plan.ends)}"
    return Advice(action, {"source": source, "target": target}) if best.ends else AS_EDGES
