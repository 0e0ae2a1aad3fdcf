"""The sites that are measured."""

import random
import shutil

WORDS = """archive branch cache daemon editor filter gateway header index journal kernel layout mirror network option
package queue record socket table update volume window list show create remove copy print read write the of a with""".split()


def sentence(rng, length):
    return " ".join(rng.choices(WORDS, k=length)).capitalize()


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def manual(folder, pages=7425):
    """Short command pages in a few very large folders, the same on every run."""
    rng = random.Random(1)
    for number in range(pages):
        name = f"{rng.choice(WORDS)}-{number}"
        examples = "".join(f"- {sentence(rng, 8)}:\n\n`{name} --{rng.choice(WORDS)} {{{{path}}}}`\n\n" for _ in range(5))
        section = rng.choices(["common", "linux", "osx", "windows"], [62, 28, 5, 5])[0]
        write(folder / section / f"{name}.md", f"# {name}\n\n> {sentence(rng, 12)}.\n\n{examples}")
    return folder


def article(folder):
    """A small site whose /article comes to about 12 KB in the default theme."""
    rng = random.Random(2)
    for number in range(9):
        write(folder / f"page-{number}.md", f"# {sentence(rng, 3)}\n")
    parts = [f"## {sentence(rng, 3)}\n\n{sentence(rng, 80)}.\n\n{sentence(rng, 80)}.\n\n" for _ in range(7)]
    write(folder / "article.md", "# Article\n\n" + "".join(parts))
    return folder


def copies(source, folder, count):
    for number in range(count):
        shutil.copytree(source, folder / f"copy-{number}" if count > 1 else folder)
    return folder


def plain(source, folder, count=1):
    """One folder that is both a Hugo site and a Velour site, with the same bare templates for each."""
    copies(source, folder / "content", count)
    for page in (folder / "content").rglob("*.md"):
        # Hugo takes these for shortcodes, and gives up.
        if b"{{<" in page.read_bytes() or b"{{%" in page.read_bytes():
            page.unlink()
    head = "<!doctype html><title>{0}</title><h1>{0}</h1>"
    write(folder / "config.toml", 'baseURL = "http://localhost/"\ndisableKinds = ["taxonomy", "term"]\n')
    write(folder / "layouts/_default/single.html", head.format("{{ .Title }}") + "{{ .Content }}")
    write(folder / "layouts/_default/list.html",
          head.format("{{ .Title }}") + '{{ range .Pages }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}')
    write(folder / "themes/plain/layouts/page.peb", head.format("{{ title }}") + "{{ content | raw }}")
    write(folder / "themes/plain/listing.peb",
          head.format("{{ title }}") + '{% for e in listing.entries %}<a href="{{ e.url }}">{{ e.title }}</a>{% endfor %}')
    return folder
