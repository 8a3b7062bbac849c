"""Measures the harness: `serve`, `diff`, `check` and the fuzzer. Needs Linux, and a JDK.

Without arguments it runs serve, busy and pairs. Build first: cargo build --release
"""

import argparse
import json
import os
import re
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PARSER = argparse.ArgumentParser(description=__doc__)
PARSER.add_argument("names", nargs="*", metavar="serve|busy|pairs|known|memory|fuzz")
PARSER.add_argument("--verdiff", default=str(ROOT / "target/release/verdiff"))
PARSER.add_argument("--seconds", type=int, help="the length of each search or fuzz run")
PARSER.add_argument("--tools", nargs="+", default=["maven", "gradle", "coursier"], help="for busy")
PARSER.add_argument("--targets", nargs="+", default=["order"], help="for fuzz")
ARGUMENTS = PARSER.parse_args()

CORE_PAIRS = [("maven", "maven"), ("maven@3.6.3", "maven@3.9.16"), ("maven", "gradle")]
EVERY_OP = "order,match,resolve"
WARM_UP_SECONDS = 2
# Below the length from which `serve` sorts: see oracles/src/serve.
SHORT_LIST = 1000


@contextmanager
def searching(*words: str) -> Iterator["subprocess.Popen[bytes]"]:
    """A running `diff`, which must not have failed by the end of the block."""
    command = [ARGUMENTS.verdiff, "diff", *words]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as search:
        try:
            yield search
        finally:
            search.terminate()
            errors = search.communicate()[1].decode(errors="replace")
    if search.returncode not in (0, 1, 130):
        sys.exit(f"diff {' '.join(words)} ended with status {search.returncode}:\n{errors}")


def adapter_of(search: "subprocess.Popen[bytes]") -> Path:
    """The /proc folder of the JVM that a search talks to, once it is installed and started."""
    while search.poll() is None:
        for stat in Path("/proc").glob("[0-9]*/stat"):
            with suppress(OSError):
                parent = int(stat.read_text().rpartition(")")[2].split()[1])
                if parent == search.pid and "-Duser.language" in read(stat.parent / "cmdline"):
                    return stat.parent
        time.sleep(0.05)
    sys.exit("the real tool did not start")


def read(path: Path) -> str:
    return path.read_text(errors="replace")


def exchange(server: "subprocess.Popen[bytes]", request: bytes) -> bytes:
    assert server.stdin and server.stdout
    server.stdin.write(request)
    server.stdin.flush()
    chunks = [os.read(server.stdout.fileno(), 1 << 20)]
    while chunks[-1] and not chunks[-1].endswith(b"\n"):
        chunks.append(os.read(server.stdout.fileno(), 1 << 20))
    return b"".join(chunks)


def serve() -> None:
    """`serve` sorts a long list once. On a short one it compares every pair, as Maven does."""
    versions = read(ROOT / "corpus/data/maven.txt").splitlines()
    with searching("real:maven", "maven", "--ops", "order") as search:
        real_command = read(adapter_of(search) / "cmdline").split("\0")[:-1]
    short_lists = [versions[at : at + SHORT_LIST] for at in range(0, len(versions), SHORT_LIST)]
    time_orders("sorting once", real_command, [versions])
    time_orders("comparing every pair", real_command, short_lists * 4)


def time_orders(label: str, real_command: list[str], lists: list[list[str]]) -> None:
    """A fresh `serve`, start to exit, against the real tool after three rounds to warm it."""
    requests = [json.dumps({"op": "order", "versions": it}).encode() + b"\n" for it in lists]
    our_command = [ARGUMENTS.verdiff, "serve", "-s", "maven"]

    real_times, our_times = [], []
    with subprocess.Popen(real_command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as real:
        for _ in range(8):
            started = time.perf_counter()
            real_replies = [exchange(real, request) for request in requests]
            real_times.append(time.perf_counter() - started)
    for _ in range(9):
        started = time.perf_counter()
        with subprocess.Popen(our_command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as ours:
            our_replies = [exchange(ours, request) for request in requests]
        our_times.append(time.perf_counter() - started)
    for our_reply, real_reply in zip(our_replies, real_replies, strict=True):
        if json.loads(our_reply)["rows"] != json.loads(real_reply)["rows"]:
            sys.exit("the core and the real tool gave different matrices")

    our_time, real_time = statistics.median(our_times), statistics.median(real_times[3:])
    millions = sum(len(it) ** 2 for it in lists) / 1e6
    print(
        f"serve, {label}, {millions:.1f} million answers: {our_time * 1000:.0f} ms; "
        f"warm Maven {real_time * 1000:.0f} ms; {real_time / our_time:.1f}x"
    )


def seconds_at_work(process: Path) -> float:
    """How long the thread that answers has run, or waited for a CPU. The launcher's is idle."""
    threads = [it for it in process.glob("task/*") if it.name != process.name]
    running, waiting, _ = read(min(threads, key=lambda it: int(it.name)) / "schedstat").split()
    return (int(running) + int(waiting)) / 1e9


def busy() -> None:
    """A lower bound: time that the tool spends on its collector or other threads counts as idle."""
    seconds = ARGUMENTS.seconds or 4
    for tool in ARGUMENTS.tools:
        for ops in ("order", EVERY_OP):
            with searching(f"real:{tool}", tool, "--ops", ops, "--time", "3600") as search:
                adapter = adapter_of(search)
                time.sleep(WARM_UP_SECONDS)
                before, started = seconds_at_work(adapter), time.perf_counter()
                time.sleep(seconds)
                share = (seconds_at_work(adapter) - before) / (time.perf_counter() - started)
            print(f"diff real:{tool} {tool} --ops {ops}: the tool is {share:.0%} busy")


def child_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def pairs() -> None:
    """Cases over the time of the whole command, so with start-up, shrinking and the report."""
    seconds = str(ARGUMENTS.seconds or 6)
    for subjects in CORE_PAIRS:
        for ops in ("order", EVERY_OP):
            words = ["diff", *subjects, "--ops", ops, "--time", seconds]
            cpu_before, started = child_cpu_seconds(), time.perf_counter()
            ended = subprocess.run([ARGUMENTS.verdiff, *words, "--json"], stdout=subprocess.PIPE)
            taken, cpu = time.perf_counter() - started, child_cpu_seconds() - cpu_before
            (run,) = json.loads(ended.stdout)["runs"]
            millions = sum(run[op]["checked"] for op in ops.split(",")) / 1e6
            print(
                f"{' '.join(words)}: {millions / taken:.0f} million pairs a second "
                f"on {cpu / taken:.1f} CPUs, in {taken:.1f} s"
            )


def known() -> None:
    """Gradle's rules against Maven's recording differ in over 100,000 cases."""

    def seconds(*words: str) -> float:
        started = time.perf_counter()
        subprocess.run([ARGUMENTS.verdiff, "check", "-s", "maven", *words], capture_output=True)
        return time.perf_counter() - started

    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "known.json")
        seconds("gradle", "--write-known", str(file))
        (pinned,) = json.loads(read(file))["pinned"].values()
        runs = [["gradle", "--known", str(file)], ["gradle"], ["maven"]]
        applied, plain, clean = (statistics.median(seconds(*it) for _ in range(7)) for it in runs)
        print(
            f"{pinned['differences']:,} differences in {file.stat().st_size / 1000:.0f} KB: "
            f"check --known {applied:.2f} s; {applied / plain:.2f}x the run without the file, "
            f"and {applied - clean:.2f} s more than a replay with no difference"
        )


def memory() -> None:
    """Maven and Gradle differ in the most ways, which is what a search has to remember."""
    seconds = ARGUMENTS.seconds or 600
    megabytes = []
    with searching("maven", "gradle", "--time", str(2 * seconds)) as search:
        for _ in range(10):
            time.sleep(seconds / 10)
            pages = int(read(Path(f"/proc/{search.pid}/statm")).split()[1])
            megabytes.append(f"{pages * resource.getpagesize() / 1e6:.0f}")
    print(f"diff maven gradle, resident at each tenth of {seconds} s: {' '.join(megabytes)} MB")


def fuzz() -> None:
    """From the committed seeds alone, which is the slowest start."""
    seconds = ARGUMENTS.seconds or 60
    for target in ARGUMENTS.targets:
        with tempfile.TemporaryDirectory() as corpus:
            for seed in (ROOT / "fuzz/corpus" / target).glob("seed-*"):
                shutil.copy(seed, corpus)
            command = ["cargo", "fuzz", "run", target, corpus, "--", f"-max_total_time={seconds}"]
            ended = subprocess.run(command, cwd=ROOT, capture_output=True, errors="replace")
        last = re.search(r"DONE .*exec/s: (\d+)", ended.stderr)
        if not last:
            sys.exit(ended.stderr[-4000:])
        print(f"cargo fuzz run {target}, {seconds} s: {int(last[1]):,} executions a second")


MEASUREMENTS: dict[str, Callable[[], None]] = {
    it.__name__: it for it in (serve, busy, pairs, known, memory, fuzz)
}
for unknown in set(ARGUMENTS.names) - set(MEASUREMENTS):
    PARSER.error(f"there is no measurement {unknown!r}")
for name in ARGUMENTS.names or ("serve", "busy", "pairs"):
    MEASUREMENTS[name]()
