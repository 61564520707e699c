#!/usr/bin/env python3
"""Rewrites the tables and the plots of docs/benchmarks.md. What the input lacks is left as it is.

Usage: benches/run-all | python3 benches/report.py
"""

import math
import re
import sys
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

DOCS = Path(__file__).resolve().parent.parent / "docs"
EXACT_SETS = ["ordinary", "ordinary+", "hostile", "hostile+"]
APPROXIMATE_SETS = ["approximate", "approximate+"]
BOUNDS = [6, 8, 10, 12]


class Ratio(NamedTuple):
    k: int
    work: str
    case: str
    ours: str
    peer: str
    value: float
    seconds: float


class Column(NamedTuple):
    title: str
    work: str
    ours: str = "tabrex"
    peer: str = ""
    k: int = 8


EXACT = [
    Column("lookups ÷ PikeVM", "walk", "lookups"),
    Column("walk ÷ PikeVM", "walk", "walk"),
    Column("calls ÷ regex", "calls"),
    Column("buffer ÷ regex", "buffer"),
    Column("spans ÷ regex", "spans"),
    Column("compile ÷ regex", "compile"),
    Column("process ÷ rg", "1x"),
    Column("process, 10× text", "10x"),
]
APPROXIMATE = [
    Column("walk ÷ TRE", "walk", "walk"),
    Column("calls ÷ Hyperscan", "calls"),
    Column("buffer ÷ Hyperscan", "buffer"),
    Column("compile ÷ Hyperscan", "compile"),
    Column("process ÷ tre-agrep", "1x"),
    Column("process, 10× text", "10x"),
]
BY_K = [Column(f"{ours}, k{k}", "walk", ours, k=k) for ours in ("lookups", "walk") for k in BOUNDS]
GROWTH = [Column(peer, "growth", "base", peer) for peer in ("10× pattern", "10× text")]
DEFEATS = [Column(f"÷ {peer}", "defeat", peer=peer) for peer in ("without it", "regex")]


SPAN_KINDS = ["runs", "literals", "real", "dates", "words"]
STRINGS = {"strings": "one text", "dense": "10× the matches", "reads": "reads of 150 bytes"}
OPERATORS = [Column("÷ TRE", "operators"), Column("10× the matches", "dense", peer="TRE")]


def seconds(cell: str) -> float:
    value, unit = cell.split()
    return float(value) * {"s": 1, "ms": 1e-3, "µs": 1e-6, "ns": 1e-9}[unit]


def read(lines: list[str]) -> list[Ratio]:
    ratios, k, ours = [], 8, ""
    for line in lines:
        cells = [cell.strip() for cell in line.split("|")[1:-1]]
        if line.startswith("k = "):
            k = int(line[4:])
        elif cells[0] == "case":
            ours = cells[1]
        elif cells[-1].endswith("×"):
            work, case = cells[0].split("/", 1)
            ratios.append(Ratio(k, work, case.removesuffix("/d0"), ours, cells[2], float(cells[-1][:-1]), seconds(cells[1])))
    return ratios


def select(ratios: list[Ratio], column: Column, prefix: str) -> dict[str, float]:
    return {
        ratio.case: ratio.value
        for ratio in ratios
        if (ratio.k, ratio.work, ratio.ours) == (column.k, column.work, column.ours)
        and column.peer in ("", ratio.peer)
        and ratio.case.startswith(prefix)
    }


def show(value: float | None) -> str:
    if value is None:
        return ""
    text = f"{value:,.0f}" if value >= 10 else f"{value:.1f}" if value >= 2 else f"{value:.2f}"
    return f"*{text}*" if value < 1 else text


def table(ratios: list[Ratio], columns: list[Column], sets: list[str]) -> str:
    rows = [["case"] + [column.title for column in columns], ["---"] + ["--:"] * len(columns)]
    for name in sets:
        prefix = f"{name}/" if name else ""
        values = [select(ratios, column, prefix) for column in columns]
        for case in dict.fromkeys(case for by_case in values for case in by_case):
            label = case.removeprefix(prefix).replace("/", ", ")
            rows.append([f"`{label}`" if "\\" in label else label] + [show(by_case.get(case)) for by_case in values])
        if name:
            means = [f"**{show(geometric_mean(by_case.values()))}**" if by_case else "" for by_case in values]
            rows.append([f"**{name}: geometric mean**"] + means)
    return markdown(rows)


def markdown(rows: list[list[str]]) -> str:
    """Empty if no row has a figure."""
    return "\n".join("| " + " | ".join(row) + " |" for row in rows) if any(row[1] for row in rows[2:]) else ""


def summary(ratios: list[Ratio], columns: list[Column], sets: list[str]) -> str:
    """The geometric mean, the lowest and the highest of each set."""
    rows = [["work", "text", "geometric mean", "lowest", "in", "highest"], ["---", "---", "--:", "--:", "---", "--:"]]
    for column in columns:
        for name in sets:
            if by_case := select(ratios, column, name):
                worst, values = min(by_case, key=by_case.__getitem__), by_case.values()
                figures = [show(geometric_mean(values)), show(min(values)), worst.replace("/", ", "), show(max(values))]
                rows.append([column.title, name or "all", *figures])
    return markdown(rows)


def curves(ratios: list[Ratio]) -> str:
    """Megabytes a second against the edits and against the length, both on log scales."""
    marks = []
    for left, work, title in ((60, "edits", "edits, for 200 symbols"), (470, "length", "length, for 3 edits")):
        points = [ratio for ratio in ratios if (ratio.work, ratio.ours) == (work, "tabrex")]
        xs = sorted({int(ratio.case.split("/")[1]) for ratio in points})

        def x(value: int) -> float:
            return round(left + 330 * math.log(value / xs[0]) / math.log(xs[-1] / xs[0]), 1)

        def y(speed: float) -> float:
            return round(250 - 90 * math.log10(speed / 10), 1)

        for speed in (10, 30, 100, 300, 1000, 3000):
            marks.append(f'<path d="M{left} {y(speed)}h330" stroke="#ddd"/>')
            marks.append(f'<text x="{left - 6}" y="{y(speed) + 4}" text-anchor="end">{speed:,}</text>')
        marks += [f'<text x="{x(value)}" y="266" text-anchor="middle">{value}</text>' for value in xs]
        marks.append(f'<text x="{left + 165}" y="284" text-anchor="middle">{title}</text>')
        for text, colour in (("DNA", "#1565c0"), ("English", "#c62828")):
            line = [(int(ratio.case.split("/")[1]), ratio) for ratio in points if ratio.case.startswith(text)]
            for is_peer in (False, True):
                path = " ".join(f"{x(at)},{y(1 / ratio.seconds / (ratio.value if is_peer else 1))}" for at, ratio in line)
                style = 'stroke-dasharray="4 3"' if is_peer else 'stroke-width="2"'
                marks.append(f'<polyline points="{path}" fill="none" stroke="{colour}" {style}/>')
    key = '<tspan fill="#1565c0">DNA</tspan> and <tspan fill="#c62828">English</tspan>'
    return svg(300, [f'<text x="8" y="14">MB/s in {key}: tabrex solid, sassy dashed</text>', *marks])


def svg(height: int, marks: list[str]) -> str:
    size = f'width="830" height="{height}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    return "\n".join([head, f'<rect {size} fill="white"/>', *marks, "</svg>\n"])


def plot(ratios: list[Ratio]) -> str:
    """A row of dots for each measure: one dot a case, and a bar at their geometric mean."""

    def pooled(column: Column, name: str) -> list[float]:
        return list(select(ratios, column, name).values())

    def growth(column: Column, how: str) -> list[float]:
        return [value for case, value in select(ratios, column, "").items() if case.endswith(how)]

    panels = {
        f"{name.capitalize()} set, both halves: times as fast as the peer": [
            (column.title, pooled(column, name)) for column in columns
        ]
        for name, columns in (("ordinary", EXACT), ("hostile", EXACT[:6]), ("approximate", APPROXIMATE))
    }
    panels["Walk alone at each k, base exact sets: times as fast as the PikeVM"] = [
        (column.title, pooled(column, "ordinary/") + pooled(column, "hostile/")) for column in BY_K
    ]
    if all(ratio.k == 8 for ratio in ratios):
        panels.popitem()
    panels["Growth: times as long"] = [
        (f"{column.title}, {how}", growth(column, how)) for column in GROWTH for how in ("walk", "accelerated")
    ]

    def x(value: float) -> float:
        return round(190 + 100 * (min(math.log10(value), 5) + 1), 1)

    marks, y = [], 30
    for title, rows in panels.items():
        rows = [row for row in rows if row[1]]
        if not rows:
            continue
        y += 26
        marks.append(f'<rect x="0" y="{y - 14}" width="820" height="19" fill="#eef1f5"/>')
        marks.append(f'<text x="8" y="{y}" font-weight="bold">{title}</text>')
        y += 4
        for label, values in rows:
            y += 17
            marks.append(f'<text x="180" y="{y + 4}" text-anchor="end">{label}</text>')
            for value in values:
                colour = "#c62828" if value < 1 and "fast" in title else "#1565c0"
                marks.append(f'<circle cx="{x(value)}" cy="{y}" r="3.5" fill="{colour}" fill-opacity="0.5"/>')
            marks.append(f'<path d="M{x(geometric_mean(values))} {y - 7}v14" stroke="black" stroke-width="2"/>')
    grid = []
    for power in range(-1, 6):
        colour = "#555" if power == 0 else "#ddd"
        grid.append(f'<path d="M{x(10**power)} 26V{y + 10}" stroke="{colour}"/>')
        for line in (20, y + 26):
            grid.append(f'<text x="{x(10**power)}" y="{line}" text-anchor="middle">{10**power:,}×</text>')
    return svg(y + 36, [*grid, *marks])


def main() -> None:
    ratios = read(sys.stdin.read().splitlines())
    sassy = [Column(title, work, peer="sassy") for work, title in STRINGS.items()]
    tables = {
        "exact": table(ratios, EXACT[:6], EXACT_SETS),
        "unicode": table(ratios, EXACT[5:6], ["unicode"]),
        "ripgrep": table(ratios, EXACT[6:], EXACT_SETS[:2]),
        "approximate": table(ratios, APPROXIMATE[:4], APPROXIMATE_SETS),
        "agrep": table(ratios, APPROXIMATE[4:], APPROXIMATE_SETS),
        "spans": table(ratios, [Column("÷ regex", "every")], SPAN_KINDS),
        "strings": summary(ratios, sassy, ["DNA", "English", "Russian", ""]),
        "avx2": summary(ratios, [column._replace(ours="AVX2") for column in sassy], [""]),
        "operators": table(ratios, OPERATORS, [""]),
        "k": table(ratios, BY_K, ["ordinary", "hostile"]) if any(ratio.k != 8 for ratio in ratios) else "",
        "growth": table(ratios, GROWTH, [""]),
        "defeats": table(ratios, DEFEATS, [""]),
    }
    page = DOCS / "benchmarks.md"
    marked = re.compile(r"(<!-- table: (\w+) -->\n).*?(<!-- end -->)", re.S)

    def rewrite(found: re.Match[str]) -> str:
        return f"{found[1]}\n{tables[found[2]]}\n\n{found[3]}" if tables[found[2]] else found[0]

    page.write_text(marked.sub(rewrite, page.read_text()))
    if tables["exact"]:
        (DOCS / "benchmarks.svg").write_text(plot(ratios))
    if tables["strings"]:
        (DOCS / "curves.svg").write_text(curves(ratios))


if __name__ == "__main__":
    main()
