"""Timing side by side, and printing the result."""

import math
import platform
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TypeVar

from tqdm import tqdm

import nigstats

Key = TypeVar("Key")

ROUNDS = 9


def best_times(
    jobs: Mapping[Key, Callable[[], object]],
    title: str,
    rounds: int = ROUNDS,
    clock: Callable[[], float] = time.perf_counter,
) -> dict[Key, float]:
    """The least seconds that each job took. They take turns, so that all meet the same noise."""
    best = dict.fromkeys(jobs, math.inf)
    repeats = dict.fromkeys(jobs, 1)
    for _ in tqdm(range(rounds), title, leave=False, disable=None):
        for key, job in jobs.items():
            start = clock()
            for _ in range(repeats[key]):
                job()
            best[key] = min(best[key], (clock() - start) / repeats[key])
            repeats[key] = math.ceil(3e-3 / best[key])
    return best


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """In Markdown, as the manual has it."""
    print(f"\n### {title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print(
            "| " + " | ".join(figure(cell) if isinstance(cell, float) else str(cell) for cell in row) + " |"
        )


def figure(value: float) -> str:
    if value < 1e-2:
        return f"{value:.1e}"
    return f"{value:.2f}" if value < 10 else f"{value:,.0f}"


def print_machine() -> None:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(": ")[2] for line in lines if line.startswith("model name")]
    print(names[0] if names else platform.processor())
    nigstats.show_config()
