from graphshed.analysis.answer import answer


def answered(bench, question):
    """What the page does, without its pauses."""
    while jobs := (so_far := answer(bench, question)).waiting:
        bench.run(jobs[0])
    so_far.curves.finish()
    return so_far
