"""Puts misbehaving code into copies of the example adapters, and checks every reply."""

import json
import re
import subprocess
import tempfile
from pathlib import Path

EXAMPLES = Path(__file__).parent.parent / "examples" / "adapters"

# Every escape, and what other readers take for the end of a line.
ODD = '"\\/\b\f\n\r\t\0\x85\u2028\xe9\U0001f600'

# For each file: its command, the form of a statement that runs if the version is a given word,
# and for each cell the statements that must give it. CALL is the function calling itself,
# HEAD its first parameter, and ZERO the zero of its result.
LANGUAGES: dict[str, tuple[str, str, dict[str, list[str]]]] = {
    "adapter.py": (
        "python3",
        "    if {version} == {word}: {statement}",
        {
            "!": ["print('x', flush=True); raise ValueError"]
            + [f"return {result}" for result in ("None", "float('nan')", "'0'")],
            "E": ["raise KeyError", "None < 0", "raise BaseException", "CALL"],
        },
    ),
    "adapter.mjs": (
        "node",
        "if ({version} === {word}) {{ {statement}; }}",
        {
            "!": ["console.log('x'); throw new Error('no')", "throw new TypeError('Invalid')"]
            + [f"return {result}" for result in ("null", "undefined", "NaN", "'0'")],
            "E": ["null.major", "''.parse()", "missing", "throw 0", "CALL"],
        },
    ),
    "adapter.go": (
        "go run",
        "if {version} == {word} {{ {statement} }}",
        {
            "!": ['os.Stdout.WriteString("x"); return ZERO, os.ErrInvalid'],
            "E": ['panic("x")', "_ = ops[9]"],
        },
    ),
    "Adapter.java": (
        "java",
        "if ({version}.equals({word})) {{ {statement}; }}",
        {
            "!": ['System.out.println("x"); throw new IllegalArgumentException()', "return null"],
            "E": ["throw new IllegalStateException()", "throw new Exception()", "CALL"],
        },
    ),
    "adapter.rb": (
        "ruby",
        "if {version} == {word} then {statement} end",
        {
            "!": ["STDOUT.puts 'x'; raise ArgumentError", "HEAD.clear; return nil"]
            + ["return Float::NAN", "return '0'"],
            "E": ["raise 'x'", "raise NotImplementedError", "CALL"],
        },
    ),
}

# Each function's parameters, and the zero of its result in Go.
FUNCTIONS = {"compare": ("left", "right", "0"), "matches": ("constraint", "version", "false")}

# A request, a field of its reply, and that field's value; None takes any.
Exchange = tuple[str, str, object]


def line(op: str, ascii_only: bool = False, **fields: object) -> str:
    return json.dumps({"op": op, **fields}, ensure_ascii=ascii_only)


def converse(name: str, source: str, exchanges: list[Exchange]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, name).write_text(source, encoding="utf-8")
        requests = "".join(f"{request}\n" for request, _, _ in exchanges).encode()
        command = [*LANGUAGES[name][0].split(), name]
        run = subprocess.run(command, input=requests, capture_output=True, cwd=folder, timeout=120)
    replies = run.stdout.splitlines()
    assert run.returncode == 0 and len(replies) == len(exchanges), (name, run.stdout, run.stderr)
    for (request, field, expected), text in zip(exchanges, replies, strict=True):
        reply = json.loads(text)
        assert field in reply and expected in (None, reply[field]), (name, request[:200], reply)


def misbehaving(name: str, source: str) -> None:
    _, form, statements = LANGUAGES[name]
    cases = [(cell, statement) for cell in statements for statement in statements[cell]]
    # The first case is reached only if ODD is read as it was sent.
    words = [ODD] + [f"case{number}" for number in range(1, len(cases))]
    for function, (head, version, zero) in FUNCTIONS.items():
        added = ""
        for word, (_, statement) in zip(words, cases, strict=True):
            statement = statement.replace("HEAD", head).replace("ZERO", zero)
            statement = statement.replace("CALL", f"{function}({head}, {version})")
            literal = json.dumps(word, ensure_ascii=False)
            if name.endswith(".java"):  # Java 17 reads its source in the locale's encoding.
                literal = json.dumps(word)
            added += form.format(version=version, word=literal, statement=statement) + "\n"
        signature = re.search(rf"^ *(def|func|function|static \w+) {function}\(.*\n", source, re.M)
        assert signature, (name, function)
        source = source[: signature.end()] + added + source[signature.end() :]

    versions, cells = [*words, "1"], "".join(cell for cell, _ in cases)
    unknown = {"a": [1, -2.5e30, True, None, {}, [], {'"]}': ["op"]}], "op": "hello", "z": False}
    match = line("match", True, unknown=unknown, constraints=["[0,2)", "2"], versions=versions)
    plain: list[Exchange] = [
        (line("hello", protocol=1), "ops", ["order", "match"]),
        (match.replace("/", "\\/").replace(", ", ",\r"), "rows", [cells + "1", cells + "0"]),
        (line("resolve", constraints=["1"], depths=[1]), "error", None),
        ('{"op":"order","versions":["1', "error", None),
        (line("order", versions=[]), "rows", []),
        (line("order", versions=["1", "2"]), "rows", ["=<", ">="]),
    ]
    alone = [(line("order", versions=[it]), "rows", [cells[at]]) for at, it in enumerate(words)]
    converse(name, source, [*plain, *alone, *extremes()])


def extremes() -> list[Exchange]:
    """The placeholders neither refuse nor fail, so each of these equals and accepts itself."""
    texts = ["", "\0", ".", "[", "9" * 60_000, "\u0663" * 30_000]
    return [
        *((line("order", versions=[it]), "rows", ["="]) for it in texts),
        *((line("match", constraints=[it], versions=[it]), "rows", ["1"]) for it in texts),
        (line("match", constraints=["[)", "[,)"], versions=["1"]), "rows", ["0", "0"]),
    ]


def order_only(name: str, source: str) -> None:
    exchanges: list[Exchange] = [
        (line("hello", protocol=1), "ops", ["order"]),
        (line("match", constraints=["1"], versions=["1"]), "error", None),
    ]
    converse(name, re.sub(r'(order"?),? "?match"?', r"\1", source, count=1), exchanges)


for file in LANGUAGES:
    example = (EXAMPLES / file).read_text(encoding="utf-8")
    misbehaving(file, example)
    order_only(file, example)
    print(f"{file}: refusals, failures and odd input get the right replies")
