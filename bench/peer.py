"""Times `skipalignments`, or has PM4Py make a tree's net. Takes and gives JSON on the standard streams."""

import contextlib
import io
import json
import statistics
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

# The package wants a cost far above that of a silent step.
UNIT = 100_000


def read_tree(ptml: str) -> Any:
    import pm4py

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.ptml")
        path.write_text(ptml, encoding="utf-8")
        return pm4py.read_ptml(str(path))


def make_net(request: dict[str, Any]) -> str:
    import pm4py

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.pnml")
        pm4py.write_pnml(
            *pm4py.convert_to_petri_net(read_tree(request["ptml"])), str(path)
        )
        return path.read_text(encoding="utf-8")


def align(aligner: Any, trace: list[str], timeout: float) -> tuple[float, int | None]:
    """The seconds and the cost, which is None after a time-out."""
    started = time.perf_counter()
    alignments, nanoseconds = aligner.align_normal_form(
        trace, [UNIT] * len(trace), True, timeout=timeout
    )
    if nanoseconds == -1:
        return min(time.perf_counter() - started, timeout), None
    return nanoseconds / 1e9, int(alignments[0].acc_costs) // UNIT


def measure(request: dict[str, Any]) -> dict[str, Any]:
    """The first run takes as many traces as fit in the cap, and the others repeat those."""
    from skipalignments.alignment import Aligner
    from skipalignments.processtree import ProcessTree

    aligner = Aligner(ProcessTree.from_pm4py(read_tree(request["ptml"]), UNIT, 0, 0))
    timeout = request["cap"] / 4
    first: list[tuple[float, int | None]] = []
    for trace in request["traces"]:
        if sum(seconds for seconds, _ in first) > request["cap"]:
            break
        first.append(align(aligner, trace, timeout))
    sample = request["traces"][: len(first)]
    runs = [first] + [
        [align(aligner, trace, timeout) for trace in sample]
        for _ in range(request["runs"] - 1)
    ]
    return {
        "seconds": statistics.median(
            sum(seconds for seconds, _ in run) for run in runs
        ),
        "costs": [cost for _, cost in first],
    }


if __name__ == "__main__":
    # PM4Py greets whoever imports it.
    with (
        contextlib.redirect_stdout(io.StringIO()),
        contextlib.redirect_stderr(io.StringIO()),
    ):
        request = json.load(sys.stdin)
        answer = measure(request) if "traces" in request else make_net(request)
    json.dump(answer, sys.stdout)
