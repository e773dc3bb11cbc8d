"""Queries that say what lies behind a verdict: what was counted, and what an operation cost."""

from collections import Counter

import tables
from queries import at_size, query
from results import MissingResult, Row, all_experiments, experiment
from wording import rounded, whole


def with_operations(name: str, family: str, variant: str, metric: str, size: str) -> Row:
    counted, measured = (
        at_size(experiment(name).series(family, variant, key), size)
        for key in ("operations", metric)
    )
    if (counted["n"], counted["m"]) != (measured["n"], measured["m"]):
        raise MissingResult(f"{name} has {metric} and operations of {variant} at different sizes")
    return counted | measured


@query
def verdict(name: str, family: str, variant: str, claimed: str) -> str:
    """On the operations. Refuses any other than the one that the sentence around it needs."""
    found = [
        fit["verdict"]
        for fit in experiment(name).fits
        if (fit["family"], fit["variant"], fit["metric"]) == (family, variant, "operations")
    ]
    if found != [claimed]:
        raise MissingResult(f"{variant} on {family} of {name} is {found}, not {claimed}")
    return claimed


@query
def exceeding(variant: str, family: str) -> str:
    """The sweeps whose operations exceed their bound. Refuses unless all are those that the text
    explains."""
    found = [
        (name, fit["family"])
        for (_, name, _), fits in tables.operation_fits().items()
        for fit in fits
        if fit["verdict"] == "exceeds"
    ]
    if set(found) != {(variant, family)}:
        raise MissingResult(f"the sweeps that exceed their bound are {found}")
    return whole(len(found))


@query
def most_sweeps() -> str:
    """The most sweeps from which a row of the table of bounds picks its closest family."""
    return whole(max(map(len, tables.operation_fits().values())))


@query
def in_time(wanted: str) -> str:
    """Of the sweeps that are tight in operations, how many get that verdict in time; or `all`."""
    tabled = [fit for fits in tables.operation_fits().values() for fit in fits]
    verdicts: Counter[str] = Counter()
    for run in all_experiments():
        tight = {
            (fit["variant"], fit["family"])
            for fit in run.fits
            if fit["verdict"] == "tight" and fit in tabled
        }
        verdicts.update(
            fit["verdict"]
            for fit in run.fits
            if fit["metric"] == "seconds" and (fit["variant"], fit["family"]) in tight
        )
    verdicts["all"] = sum(verdicts.values())
    if wanted not in ("all", "tight", "below", "exceeds", "inconclusive"):
        raise MissingResult(f"{wanted} is no verdict")
    return whole(verdicts[wanted])


@query
def share(name: str, family: str, variant: str, count: str, size: str = "last") -> str:
    """The part of the operations that are of one kind."""
    row = with_operations(name, family, variant, count, size)
    return f"{row[count] / row['operations']:.1%}"


@query
def per_n_squared(name: str, family: str, variant: str, metric: str, size: str = "last") -> str:
    row = at_size(experiment(name).series(family, variant, metric), size)
    return rounded(row[metric] / row["n"] ** 2, 2)
