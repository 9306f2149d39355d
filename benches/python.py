"""Times the Python package: how its calls grow, and listing an assembly beside Open CASCADE.

pip install ./python cadquery-ocp
python benches/python.py [ASSEMBLY.stp ...]
"""

import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import stepmap

RUNS = 3


def best(work: Callable[[], object]) -> float:
    """The least time of some runs, in milliseconds."""
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return 1000 * min(times)


def time_objects(count: int, folder: Path) -> list[float]:
    model = stepmap.new("core")
    for number in range(count):
        model.add("Product", id=f"P-{number}", name="Part", description="One of many")
    path = folder / f"{count}.stp"
    model.save(path)
    model = stepmap.open(path)
    products = model.by_type("Product")

    def rename() -> None:
        for product in products[: count // 10]:
            product.name = "Renamed"

    return [
        best(lambda: stepmap.open(path)),
        best(lambda: [(it.id, it.name, it.description) for it in model.by_type("Product")]),
        best(rename),
        best(lambda: model.save(folder / "out.stp")),
    ]


def occurrences(path: str) -> int:
    def below(node: dict[str, Any]) -> int:
        return sum(1 + below(child) for child in node["children"])

    return sum(below(root) for root in stepmap.open(path, "pdm").tree())


def occurrences_by_open_cascade(path: str) -> int:
    """It gives the structure only with the shapes, so it builds those too."""
    from OCP.STEPCAFControl import STEPCAFControl_Reader
    from OCP.TCollection import TCollection_ExtendedString
    from OCP.TDocStd import TDocStd_Document
    from OCP.XCAFPrs import XCAFPrs_DocumentExplorer

    document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
    reader = STEPCAFControl_Reader()
    reader.SetColorMode(False)
    reader.ReadFile(path)
    reader.Transfer(document)
    count, nodes = 0, XCAFPrs_DocumentExplorer(document, 0)
    while nodes.More():
        count += nodes.CurrentDepth() > 0
        nodes.Next()
    return count


def compare(path: str) -> None:
    ours, theirs = best(lambda: occurrences(path)), best(lambda: occurrences_by_open_cascade(path))
    counts = f"{occurrences(path)} | {occurrences_by_open_cascade(path)}"
    print(f"| {Path(path).name} | {ours:.0f} | {theirs:.0f} | {counts} |")


def main() -> None:
    print("| objects | open, ms | read every attribute | set one in ten | save |")
    with tempfile.TemporaryDirectory() as folder:
        for count in (10_000, 100_000):
            times = " | ".join(f"{it:.1f}" for it in time_objects(count, Path(folder)))
            print(f"| {count} | {times} |")
    if sys.argv[1:]:
        print("\n| file | stepmap, ms | Open CASCADE, ms | occurrences by each | |")
    for path in sys.argv[1:]:
        compare(path)


if __name__ == "__main__":
    main()
