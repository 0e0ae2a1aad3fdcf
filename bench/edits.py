"""Saves pages as an author would, while a server is being measured."""

import itertools
import threading
import time
from contextlib import contextmanager
from statistics import median

import sites


def save(file, text):
    temporary = file.with_name("." + file.name + ".tmp")
    sites.write(temporary, text)
    temporary.rename(file)


def editor(content):
    """A context, for any number of uses, in which another page gets a new last paragraph at once and then each second."""
    pages = itertools.cycle(sorted(path for path in content.rglob("*.md") if not path.name.startswith("."))[::97])
    return lambda: each_second(pages)


@contextmanager
def each_second(pages):
    stop = threading.Event()

    def edit():
        pause = 0.1
        while not stop.wait(pause):
            page, pause = next(pages), 1
            save(page, f"{page.read_text()}\n\nEdited.\n")

    thread = threading.Thread(target=edit)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()


def largest_folder(content):
    return max([content, *content.glob("*/"), *content.glob("*/*/")], key=lambda path: len(list(path.glob("*.md"))))


def waits(server, content, rounds=30):
    """For each kind of edit, the median and the slowest milliseconds from a save until the page shows it."""
    folder = largest_folder(content)
    links = f"[[{max(path.stem for path in folder.glob('[a-z]*.md'))}]] and [a broken link](nowhere.md)"
    kinds = {
        "a body edit": lambda mark: ("edited", f"# Edited\n\nOpening.\n\n{mark} {links}\n"),
        "a title change": lambda mark: ("edited", f"# {mark}\n\nOpening.\n\n{links}\n"),
        "a new page": lambda mark: (mark, f"# New\n\n{mark}-shown {links}\n"),
    }
    results = {}
    for count, (kind, make) in enumerate(kinds.items()):
        times = []
        # The first rounds make the page, and warm the server up.
        for number in range(-5, rounds):
            mark = f"mark{count}x{number + 5}x"
            name, text = make(mark)
            url = "/" + str((folder / name).relative_to(content))
            start = time.monotonic()
            save(folder / f"{name}.md", text)
            while time.monotonic() - start < 10:
                status, body = server.get(url)
                if status == 200 and mark.encode() in body:
                    break
                time.sleep(0.003)
            times.append((time.monotonic() - start) * 1000)
            time.sleep(0.1)
        results[kind] = median(times[5:]), max(times[5:])
    return results
