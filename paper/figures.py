#!/usr/bin/python3
"""The figures of the paper, which `bneck report --figures` draws.

figures.py        lists them
figures.py NAME   measures again what that one needs, and sets it beside the stored one
"""

import html
import json
import shutil
import subprocess
import sys
from pathlib import Path

import yaml

from results import BUILD, REFERENCE, ROOT, MissingResult, Row, run_bneck

SOURCES = [ROOT / "examples" / "three-comparisons.yaml", ROOT / "paper" / "figures.yaml"]


def read_yaml(path: Path) -> Row:
    """Every value stays the text that bneck would read."""
    document: Row = yaml.load(path.read_text(), yaml.BaseLoader)
    return document


def all_figures() -> dict[str, Row]:
    return {figure["name"]: figure for path in SOURCES for figure in read_yaml(path)["figures"]}


def families_by_experiment(figures: list[Row]) -> dict[str, set[str]]:
    families: dict[str, set[str]] = {}
    for figure in figures:
        for name in figure["families"]:
            experiment, family = name.split("/", 1)
            families.setdefault(experiment, set()).add(family)
    return families


def draw(figures: list[Row], folder: Path) -> Path:
    """From the experiments in the folder. Returns the one that has the figures."""
    experiments = [folder / name for name in families_by_experiment(figures)]
    (folder / "figures.json").write_text(json.dumps({"figures": figures}, ensure_ascii=False))
    run_bneck("report", *experiments, "--figures", folder / "figures.json")
    return experiments[0]


def draw_stored(figures: list[Row], folder: Path) -> Path:
    """In a copy, which leaves the reference as it is."""
    shutil.rmtree(folder, ignore_errors=True)
    for name in families_by_experiment(figures):
        shutil.copytree(REFERENCE / name, folder / name)
    return draw(figures, folder)


def plan_runs(figure: Row, folder: Path) -> list[list[str]]:
    """The commands that measure only its families and variants, and no counters."""
    folder.mkdir(parents=True, exist_ok=True)
    only = ["--only", ",".join(figure["variants"])] if "variants" in figure else []
    commands = []
    for name, families in families_by_experiment([figure]).items():
        config = read_yaml(ROOT / "experiments" / f"{name}.yaml")
        config["instances"] = [entry for entry in config["instances"]
                               if entry.get("family", entry["generator"]) in families]
        config["counters"] = []
        config.pop("figures", None)
        path = folder / f"{name}.json"
        path.write_text(json.dumps(config, ensure_ascii=False))
        commands.append([str(BUILD / "bneck"), "run", str(path), "--out", str(folder / name),
                         "--on-mismatch", "archive", "--no-report", *only])
    return commands


def reproduce(figure: Row) -> None:
    name = figure["name"]
    folder = ROOT / "results" / "figures" / name
    for command in plan_runs(figure, folder / "measured"):
        subprocess.run(command, check=True)
    drawn = {"Measured here": draw([figure], folder / "measured"),
             "From the paper's stored runs": draw_stored([figure], folder / "stored")}
    sections = "".join(
        f'<section style="flex: 1 1 30rem"><h2>{heading}</h2><img style="width: 100%" alt="{name}" '
        f'src="{path.relative_to(folder)}/plots/{name}.svg"></section>\n'
        for heading, path in drawn.items())
    (folder / "index.html").write_text(
        f'<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><title>{name}</title>\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<body style="font: 16px system-ui, sans-serif"><h1>{name}</h1>\n'
        f'<p>{html.escape(figure["caption"])}</p>\n'
        f'<div style="display: flex; flex-wrap: wrap; gap: 2rem">\n{sections}</div></html>\n')
    print(f"Both figures: {(folder / 'index.html').relative_to(ROOT)}")


def main(arguments: list[str]) -> str | None:
    figures = all_figures()
    if len(arguments) == 1 and arguments[0] in figures:
        reproduce(figures[arguments[0]])
        return None
    listing = "\n".join(f"  {name:22}{figure['caption'].split('. ')[0].rstrip('.')}"
                        for name, figure in figures.items())
    if arguments:
        return f"The paper has no figure '{' '.join(arguments)}'. It has:\n{listing}"
    print(f"`make figure NAME=...` measures one of these again:\n{listing}")
    return None


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except (MissingResult, subprocess.CalledProcessError) as failure:
        sys.exit(f"figures.py: {failure}")
