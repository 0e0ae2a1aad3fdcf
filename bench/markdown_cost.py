"""Pages that are full of one kind of syntax, well formed or not, and the time that a server takes to render them."""

import time
from statistics import median

import sites
from servers import velour

UNITS = 500
WARM_ROUNDS = 5

# Each is repeated, with its number in place of NN. Those with no blank line make one long paragraph.
KINDS = {
    "plain prose": "## Part NN\n\nSome *words* and a [link](note.md).\n\n",
    "tabs": '=== "Tab NN"\n\n    Words.\n\n',
    "code groups": "::: code-group\n```js [a.js] {2} showLineNumbers\nlet a;\nlet b;\n```\n:::\n\n",
    "folds": "??? note\n    Words.\n\n",
    "math": "Words $x_{NN}$ and\n$$\na + b\n$$\n\n",
    "dollars that never close": "$5 and $a or $$$ ",
    "marks, emoji and footnotes": "==a== :tada: b^[NN] [c]{.d}\n\n",
    "marks that never close": "==a :b ^c {d ",
    "comments": "Words %% one\ntwo %% more\n",
    "Chinese": "**提示：**水https://example.org/NN，然后\n",
    "table rows": "| [[note|NN]] | $|x|$ |\n",
    "embedded sections": "![[note#Part NN]]\n",
    "includes": '{{< include "_parts/a.md" >}}\n',
    "a table of contents": "## Part NN\n\n",
}
OPENINGS = {"table rows": "| a | b |\n|-|-|\n", "a table of contents": "[[toc]]\n\n"}


def repeated(unit, count):
    return "".join(unit.replace("NN", str(number)) for number in range(count))


def measure(content, rounds):
    """Yields each kind with its median milliseconds at 1x and at 10x. Each page is asked for once, so none is cached."""
    sites.write(content / "_parts/a.md", "Some *words*.\n")
    for scale in (1, 10):
        sites.write(content / f"{scale}/note.md", repeated("## Part NN\n\nWords.\n\n", UNITS * scale))
        for number, (kind, unit) in enumerate(KINDS.items()):
            text = f"---\ndescription: {kind}\nunlisted: true\n---\n" + OPENINGS.get(kind, "") + repeated(unit, UNITS * scale)
            for copy in range(WARM_ROUNDS + rounds):
                sites.write(content / f"{scale}/{number}-{copy}.md", text)
    with velour(content, "/1/note", pin=False) as ours:
        def milliseconds(path):
            start = time.monotonic()
            assert ours.get(path)[0] == 200, f"{path} failed:\n{ours.output()}"
            return (time.monotonic() - start) * 1000

        runs = [[[milliseconds(f"/{scale}/{number}-{copy}") for scale in (1, 10)] for number in range(len(KINDS))]
                for copy in range(WARM_ROUNDS + rounds)]
    for kind, pairs in zip(KINDS, zip(*runs[WARM_ROUNDS:])):
        yield kind, *map(median, zip(*pairs))
