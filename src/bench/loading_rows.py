"""Compares what `check` says of real programs with what each root's own loader does under qemu."""

import json
import re
import subprocess
from collections import Counter
from pathlib import Path

from harness import HERE, Bench, print_row, seconds, succeed
from service import unpack

# The other roots hold the same programs as these, or earlier builds of them.
SOURCES = ("12-new", "13")
# As `ldd -r` does, so that main never runs. The roots are mounted at their own path, since the
# $ORIGIN of a program from elsewhere is its real folder.
TRACE = """mkdir -p "$1$2"; mount --bind "$2" "$1$2"; root=$1; shift 2
for program; do
    env -i /usr/sbin/chroot "$root" /qemu -E LD_TRACE_LOADED_OBJECTS=1 -E LD_WARN=1 \
        -E LD_BIND_NOW=1 "${program#"$root"}" 2>&1 || echo "exit status $?"
    printf '\\0'
done
"""
HARMLESS = r"(?m)^(\t.* \(0x\w+\)|.*(no version information available|weak version).*)\n"
# A pair counts under the first that fits, as one fault brings the later ones with it.
REFUSALS = {
    "wrong architecture": r"Invalid ELF image for this architecture",
    "missing library": r"=> not found",
    "missing version": r"version `.*' not found",
    "missing versioned symbol": r"undefined symbol: \S+, version",
    "missing unversioned symbol": r"undefined symbol",
}


def programs_of(root: Path) -> list[Path]:
    """Those that glibc's loader starts. Any other would really run."""
    files = ("find", root, "-type", "f", "-executable", "!", "-name", "*.so*")
    kinds = succeed(*files, "-exec", "file", "--print0", "{}", "+")
    return sorted(map(Path, re.findall(r"(?m)^(.*)\0.* interpreter /lib/ld-linux-", kinds)))


def trace(root: Path, programs: list[Path]) -> list[str]:
    """The loader's complaints about each program."""
    alone = ("unshare", "--map-root-user", "--mount")
    said = succeed(*alone, "sh", "-ec", TRACE, "sh", root, root.parent.parent, *programs)
    return [re.sub(HARMLESS, "", one) for one in said.split("\0")[:-1]]


def kind_of(complaint: str) -> str:
    kinds = [kind for kind, pattern in REFUSALS.items() if re.search(pattern, complaint)]
    if complaint and not kinds:
        raise SystemExit(f"bench: the loader's answer is not understood:\n{complaint}")
    return kinds[0] if kinds else "accepted"


def check(client: Path, root: Path, programs: list[Path]) -> list[tuple[str, str]]:
    """Each program's verdict and findings."""
    command: list[str | Path] = [client, "check", *programs, "--root", root, "--json"]
    done = subprocess.run(command, capture_output=True, errors="replace")
    if done.returncode not in (0, 9, 12):
        raise SystemExit(f"bench: check failed on {root}:\n{(done.stdout + done.stderr)[-4000:]}")
    files = {Path(file["file"]): file for file in json.loads(done.stdout)["files"]}
    return [
        (files[program]["verdict"], " ".join(one["message"] for one in files[program]["findings"]))
        for program in programs
    ]


def compare(client: Path, roots: Path) -> None:
    counts: Counter[tuple[str, str]] = Counter()
    disagreements = []
    sources = {root: programs_of(root) for name in SOURCES for root in roots.glob(f"*/{name}")}
    for root in sorted(roots.glob("*/*")):
        programs = [
            program
            for source, found in sorted(sources.items())
            for program in (found if source.parent == root.parent else found[::100])
        ]
        answers = zip(programs, trace(root, programs), check(client, root, programs), strict=True)
        for program, complaint, (verdict, findings) in answers:
            agrees = verdict == ("fails" if complaint else "loads")
            for kind in (kind_of(complaint), "all"):
                counts[kind, "agrees" if agrees else verdict] += 1
            if not agrees:
                pair = f"{program.relative_to(roots)} on {root.relative_to(roots)}"
                disagreements.append((pair, f"{verdict}: {findings}", complaint or "accepted"))
    for kind in ("all", "accepted", *REFUSALS):
        outcomes = [counts[kind, one] for one in ("agrees", "unknown", "fails", "loads")]
        ours = '{} agree, {} unknown, {} wrong "fails"'.format(*outcomes)
        wrong = f'{outcomes[-1]} wrong "loads"'
        print_row(f"Loading: {kind}", ours, f"{sum(outcomes)} pairs", wrong)
    for cells in disagreements:
        print_row(*(" ".join(cell.split())[:300] for cell in cells), "differs")


def time_checks(bench: Bench, client: Path, root: Path, programs: list[Path], target: int) -> None:
    ours, theirs = bench.side_by_side(
        lambda: seconds(lambda: check(client, root, programs)),
        lambda: seconds(lambda: trace(root, programs)),
    )
    work = f"Check {programs[0].name if len(programs) == 1 else f'{len(programs)} programs'}"
    result = f"{'under' if ours < target else '**over**'} {target} s"
    print_row(work, f"{ours:.2f} s", f"`ldd -r` under qemu: {theirs:.2f} s", result)


def run(bench: Bench) -> None:
    client = unpack(bench.folder) / "bin/sdk-factory"
    roots = bench.data / "loading-roots"
    if not roots.exists():
        succeed(HERE / "make-roots", roots)
    compare(client, roots)
    root = roots / "arm64/13"
    time_checks(bench, client, root, [root / "usr/bin/curl"], 1)
    time_checks(bench, client, root, programs_of(root)[:500], 5)
