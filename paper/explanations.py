"""Queries that say what lies behind a verdict: what was counted, and what an operation cost."""

import math

import tables
from queries import at_size, query
from results import MissingResult, Row, experiment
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


def counted(verdicts: list[str], wanted: str) -> str:
    if wanted not in ("all", *tables.VERDICTS):
        raise MissingResult(f"{wanted} is no verdict")
    return whole(sum(wanted in ("all", verdict) for verdict in verdicts))


@query
def sweeps(wanted: str) -> str:
    """How many get that verdict on their operations; or `all`."""
    return counted([sweep["verdict"] for sweep in tables.all_sweeps()], wanted)


@query
def none_exceeds() -> str:
    if sweeps("exceeds") != "0":
        raise MissingResult("a sweep exceeds its bound")
    return "none"


@query
def bounds(wanted: str, *terms: str) -> str:
    """How many of the table's rows have a sweep with that verdict; or `all`. With terms, only the
    bounds that hold one count."""
    groups = [fits for (_, _, bound), fits in tables.sweeps_by_bound().items()
              if not terms or any(term in bound for term in terms)]
    return whole(sum(any(wanted in ("all", fit["verdict"]) for fit in fits) for fits in groups))


@query
def never_tight(problem: str, variant: str) -> str:
    """How many sweeps it has. Refuses if one is tight."""
    verdicts = [sweep["verdict"] for sweep in tables.all_sweeps()
                if (sweep["problem"], sweep["variant"]) == (problem, variant)]
    if not verdicts or "tight" in verdicts:
        raise MissingResult(f"{variant} of {problem} has a tight sweep, or none at all")
    return whole(len(verdicts))


@query
def most_sweeps() -> str:
    """The most sweeps from which a row of the table of bounds picks its closest family."""
    return whole(max(map(len, tables.sweeps_by_bound().values())))


def fits_in_time() -> list[Row]:
    """Of the sweeps that are tight in operations."""
    return [sweep["in_time"] for sweep in tables.all_sweeps() if sweep["verdict"] == "tight"]


@query
def in_time(wanted: str) -> str:
    """How many of those get that verdict in time; or `all`."""
    return counted([fit["verdict"] for fit in fits_in_time()], wanted)


@query
def exceeds_in_time_within(drift: str) -> str:
    return whole(sum(fit["verdict"] == "exceeds" and float(fit["drift"]) < float(drift)
                     for fit in fits_in_time()))


@query
def share(name: str, family: str, variant: str, count: str, size: str = "last") -> str:
    """The part of the operations that are of one kind."""
    row = with_operations(name, family, variant, count, size)
    return f"{row[count] / row['operations']:.1%}"


@query
def per_matching_bound(name: str, family: str, variant: str, size: str = "last") -> str:
    """The operations over Gabow and Tarjan's sqrt(n log n) m."""
    row = at_size(experiment(name).series(family, variant, "operations"), size)
    return rounded(row["operations"] / (math.sqrt(row["n"] * math.log2(row["n"])) * row["m"]), 2)
