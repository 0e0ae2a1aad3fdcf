"""Measures Velour beside its peers in one run, and prints each ratio with its target."""

import argparse
import json
import os
import re
import shutil
import signal
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from urllib.request import urlopen

import edits
import markdown_cost
import servers
import sites
from servers import JAR, ROOT, Server, velour

# By default a full collection leaves some garbage in place, which would count as live.
SMALL_HEAP = ["-Xmx256m", "-XX:MarkSweepAlwaysCompactCount=1"]
GZIP = ("-H", "Accept-Encoding: gzip")


def verdict(what, figure, met, target):
    print(f"{'met   ' if met else 'MISSED'} {what}: {figure} (target: {target})", flush=True)


def at_least(what, ratio, target):
    verdict(what, f"{ratio:.2f}x", ratio >= target, f"at least {target}x")


def at_most(what, ratio, target):
    verdict(what, f"{ratio:.2f}x", ratio <= target, f"at most {target}x")


def warm(server, path, *options):
    # With few connections first, or busy threads leave the JIT compiler almost none of their one core.
    for connections in ("-c2", "-c64"):
        server.load(path, 1 if server.name == "nginx" else ARGS.warm // 2, connections, *options)


def race(*entrants):
    """Warms each (label, server, path, options...) up, runs them in turn, and returns their median rates."""
    for _, *entrant in entrants:
        warm(*entrant)
    runs = [[server.load(path, ARGS.seconds, *options) for _, server, path, *options in entrants] for _ in range(ARGS.rounds)]
    rates = []
    for (label, *_), results in zip(entrants, zip(*runs)):
        rate, cpu, failed = zip(*results)
        assert not any(failed), f"{label} failed {sum(failed)} requests"
        print(f"       {label}: {median(rate):,.0f} requests/s ({min(rate):,.0f} to {max(rate):,.0f}), {median(cpu):.1f} us CPU each", flush=True)
        rates.append(median(rate))
    return rates


def script(name, expression, setup=""):
    sites.write(WORK / name, f"{setup}\nn = 0\nrequest = function() n = n + 1; return {expression} end")
    return "-s", WORK / name


def urls_of(content):
    listing = subprocess.check_output(["java", "-jar", JAR, "page:list", "--json", "--site", WORK, "--content", content])
    return [page["url"] for page in json.loads(listing) if page["status"] == "published"]


def among(name, paths):
    # Both sides of a comparison use this script, since it costs wrk some time.
    setup = f"paths = {{{','.join(map(json.dumps, paths))}}}\ninit = function() for i, p in ipairs(paths) do paths[i] = wrk.format('GET', p) end end"
    return script(name, "paths[math.random(#paths)]", setup)


def page():
    """A cached page, plain and gzipped, against bare Undertow and nginx; and with the page cache off."""
    content = sites.article(WORK / "article/content")
    with ExitStack() as stack:
        ours = stack.enter_context(velour(content))
        file = WORK / "article/static/article"
        sites.write(file, ours.get("/article")[1].decode())
        bare, nginx = stack.enter_context(servers.undertow(file)), stack.enter_context(servers.nginx(file))
        uncached = stack.enter_context(velour(content, env={"CACHE_PAGES": "false"}))
        assert ours.get("/article") == bare.get("/article") == nginx.get("/article")
        print(f"       The page has {file.stat().st_size:,} bytes.")
        rates = race(("Velour", ours, "/article"), ("bare Undertow", bare, "/article"), ("nginx", nginx, "/article"),
                     ("Velour, gzip", ours, "/article", *GZIP), ("nginx, gzip", nginx, "/article", *GZIP),
                     ("Velour, page cache off", uncached, "/article"))
    at_least("a cached page against bare Undertow", rates[0] / rates[1], 0.9)
    at_least("a cached page against nginx", rates[0] / rates[2], 0.8)
    at_least("gzip against nginx", rates[3] / rates[4], 3)
    at_least("page cache off against on", rates[5] / rates[0], 0.1)


def spread():
    """Random pages of the large site against one of them, and with a body edit each second against none."""
    urls = urls_of(CONTENT)
    every = among("all.lua", urls)
    busy = sites.copies(CONTENT, WORK / "busy/content", 1)
    with servers.plain(CONTENT) as ours, servers.plain(busy) as edited:
        typical = sorted(urls, key=lambda url: len(ours.get(url)[1]))[len(urls) // 2]
        # The edits go on only while their own server is under load, as both share a core.
        edited.during_load = edits.editor(busy)
        rates = race(("random pages", ours, "/", *every), ("the median page", ours, "/", *among("one.lua", [typical])),
                     ("random pages with edits", edited, "/", *every))
    at_least("random pages against one page", rates[0] / rates[1], 0.8)
    at_least("random pages with a body edit each second against none", rates[2] / rates[0], 0.8)


def route():
    """A small JSON route against Javalin."""
    with velour(sites.article(WORK / "route/content")) as ours, servers.javalin() as javalin:
        assert ours.get("/greetings/7") == javalin.get("/greetings/7")
        rates = race(("Velour", ours, "/greetings/7"), ("Javalin", javalin, "/greetings/7"))
    at_least("a JSON route against Javalin", rates[0] / rates[1], 1.5)


def times(count, **tasks):
    """The median seconds of each task, taken in turn after one round that warms the disk cache."""
    rounds = [[task() for task in tasks.values()] for _ in range(count + 1)][1:]
    for name, seconds in zip(tasks, zip(*rounds)):
        print(f"       {name.replace('_', ' ')}: {median(seconds):.2f} s ({min(seconds):.2f} to {max(seconds):.2f})", flush=True)
    return [median(seconds) for seconds in zip(*rounds)]


def launched(server):
    with server:
        return server.launch


def serve(command, *flags, first="/"):
    return lambda: launched(Server("Velour", lambda port: [*command, "serve", "--port", port, *flags], first, pin=False))


def build(*command, **env):
    def task():
        shutil.rmtree(WORK / "out", ignore_errors=True)
        os.sync()
        start = time.monotonic()
        subprocess.run([*command, WORK / "out"], env=os.environ | env, check=True, capture_output=True)
        return time.monotonic() - start
    return task


def launch():
    """Launch to first page, and export, against bare Undertow and Hugo. Both cores are free."""
    launcher, jar = [ROOT / "velour"], ["java", "-jar", JAR]
    site = sites.plain(CONTENT, WORK / "plain")
    large = dict(first=urls_of(CONTENT)[-1])
    # The 404 page would still have the default theme's search box, and so ask for an index.
    bare_theme = dict(THEME_NAME="plain", THEME_PAGE_SIZE="10000", EXPORT_SEARCH="false")
    bare, starter, starter_jar, big, big_jar, hugo, export, export_jar, themed, unsearched = times(
        ARGS.rounds,
        bare_Undertow=lambda: launched(servers.undertow(ROOT / "content/index.md", pin=False)),
        starter_site_by_launcher=serve(launcher, "--site", ROOT),
        starter_site_by_jar=serve(jar, "--site", ROOT),
        large_site_by_launcher=serve(launcher, "--site", WORK, "--content", CONTENT, **large),
        large_site_by_jar=serve(jar, "--site", WORK, "--content", CONTENT, **large),
        Hugo_build=build("hugo", "--quiet", "--source", site, "--destination"),
        plain_export_by_launcher=build(*launcher, "export", "--site", site, **bare_theme),
        plain_export_by_jar=build(*jar, "export", "--site", site, **bare_theme),
        themed_export_by_launcher=build(*launcher, "export", "--site", site),
        themed_export_without_search=build(*launcher, "export", "--site", site, EXPORT_SEARCH="false"))
    for way, small, whole, copied in (("launcher", starter, big, export), ("jar", starter_jar, big_jar, export_jar)):
        at_most(f"starter site by {way} against bare Undertow", small / bare, 2)
        at_most(f"large site by {way} against Hugo's build", whole / hugo, 0.6)
        at_most(f"plain export by {way} against Hugo's build", copied / hugo, 1.0)
    at_most("export with the default theme against Hugo's build", themed / hugo, 1.0)
    at_most("the same without search against Hugo's build", unsearched / hugo, 1.0)


def scale():
    """Memory, start-up and save-to-visible, for the large site and for ten copies of it."""
    launches, saves = [], []
    for count, heap in ((1, "-Xmx256m"), (10, "-Xmx1g")):
        content = sites.copies(CONTENT, WORK / f"scale-{count}/content", count)
        urls = urls_of(content)
        with servers.plain(content, urls[-1], [heap], pin=False) as ours:
            launches.append(ours.launch)
            failed = crawl(ours, urls)
            verdict(f"{len(urls):,} pages crawled and searched in {heap}", f"{failed} failures, {ours.live_heap_mb():.0f} MB live",
                    not failed and "OutOfMemory" not in ours.output(), "no failure")
            saves.append(edits.waits(ours, content))
            for kind, (middle, slowest) in saves[-1].items():
                verdict(f"{kind} to visible at {len(urls):,} pages", f"median {middle:.0f} ms, slowest of 30 {slowest:.0f} ms",
                        slowest < 250, "under 250 ms")
    at_most("a body edit to visible at ten copies against one", saves[1]["a body edit"][0] / saves[0]["a body edit"][0], 1.5)
    at_most(f"start-up of ten copies ({launches[1]:.1f} s) against one ({launches[0]:.1f} s)", launches[1] / launches[0], 10)


def large_export():
    """The export of ten copies of the large site against Hugo's build, where the JVM's warm-up counts for less."""
    site = sites.plain(CONTENT, WORK / "plain-10", 10)
    hugo, themed = times(
        5,
        Hugo_build=build("hugo", "--quiet", "--source", site, "--destination"),
        themed_export_by_launcher=build(ROOT / "velour", "export", "--site", site))
    print(f"       export with the default theme against Hugo's build: {themed / hugo:.2f}x", flush=True)


def crawl(server, urls):
    """Asks for every page, and then searches once the whole site is indexed. Returns how many requests failed."""
    failed = sum(server.get(url)[0] != 200 for url in urls)
    for _ in range(600):
        if not json.loads(server.get("/api/search?q=a")[1]).get("incomplete"):
            break
        time.sleep(0.2)
    return failed + sum(server.get(f"/api/search?q={word}")[0] != 200 for word in sites.WORDS)


def release():
    """A cached page, start-up and memory against an earlier jar, which --baseline names."""
    if not ARGS.baseline:
        return print("       Skipped, as no --baseline is given.")
    jars, urls = (JAR, ARGS.baseline), urls_of(CONTENT)
    article = sites.article(WORK / "release/content")
    trials = []
    # No two JVMs compile alike, so each jar gets several. The baseline's second JVM shows what chance alone does.
    for _ in range(5):
        with ExitStack() as stack:
            entrants = [stack.enter_context(servers.plain(article, jar=jar)) for jar in (*jars, ARGS.baseline)]
            for server in entrants:
                warm(server, "/article")
            trials.append(servers.short_turns(entrants, "/article", ARGS.rounds))
        print("       this jar: {:,.0f} requests/s; the baseline: {:,.0f} and {:,.0f}".format(*trials[-1]), flush=True)
    at_least("a cached page against the baseline", median(2 * now / sum(before) for now, *before in trials), 0.95)
    for site, content, first in (("small", article, "/article"), ("large", CONTENT, urls[-1])):
        # One start differs from the next by more than the 5% that is to be told.
        now, before = times(4 * ARGS.rounds, **{f"{site}_site_{name}": lambda jar=jar: launched(servers.plain(content, first, jar=jar, pin=False))
                                               for name, jar in zip(("now", "before"), jars)})
        at_most(f"start-up of the {site} site against the baseline", now / before, 1.05)
    heaps = []
    for jar in jars:
        with servers.plain(CONTENT, jvm=SMALL_HEAP, jar=jar, pin=False) as server:
            assert not crawl(server, urls)
            heaps.append(server.live_heap_mb())
    at_most(f"live heap ({heaps[0]:.0f} MB) against the baseline ({heaps[1]:.0f} MB)", heaps[0] / heaps[1], 1.05)


def markdown():
    """The time to render each kind of Markdown, for a page and for one ten times its size."""
    for kind, small, large in markdown_cost.measure(WORK / "markdown/content", ARGS.rounds):
        at_most(f"{kind} at 10x ({large:.1f} ms) against 1x ({small:.1f} ms)", large / small, 12)


def container():
    """The container against Guice, with JMH."""
    subprocess.run(["java", "-cp", servers.classpath(), "org.openjdk.jmh.Main", "-bm", "avgt", "-tu", "ns", "-f", "2", "-wi", "3", "-w", "1",
                    "-i", "3", "-r", "1", "-rf", "json", "-rff", WORK / "jmh.json"], check=True, capture_output=True)
    score = {run["benchmark"].split(".")[-1]: run["primaryMetric"]["score"] for run in json.loads((WORK / "jmh.json").read_text())}
    for work in ("Make", "Get"):
        ours, guice = score["velour" + work], score["guice" + work]
        at_most(f"{work.lower()} ({ours:.1f} ns) against Guice ({guice:.1f} ns)", ours / guice, 1)


def flood():
    """200 requests at once for a cold page; then a million distinct missing URLs, and as many query strings."""
    urls = urls_of(CONTENT)
    with velour(CONTENT, jvm=SMALL_HEAP) as ours:
        def renders():
            return int(ours.get("/renders")[1])

        with ThreadPoolExecutor(200) as pool:
            before = renders()
            list(pool.map(lambda _: urlopen(f"http://127.0.0.1:{ours.port}{urls[-1]}").read(), range(200)))
        verdict("200 requests for one cold page", f"rendered {renders() - before} time(s)", renders() - before == 1, "once")
        hot = urls[:200]
        for path in [*hot, "/missing", "/api/search?q=a"]:
            ours.get(path)
        ours.start_load("/missing", ARGS.warm // 2, "-c2").communicate()
        for what, prefix in (("missing URLs", "/missing-"), ("query strings", hot[0] + "?x=")):
            heap, before, sent = ours.live_heap_mb(), renders(), 0
            for batch in range(60):
                expression = f"wrk.format('GET', '{prefix}{batch}-' .. n)"
                sent += servers.read_load(ours.start_load("/", 10, *script("flood.lua", expression)))[0]
                if sent >= 1_000_000:
                    break
            for url in hot:
                ours.get(url)
            grown = ours.live_heap_mb() - heap
            verdict(f"{sent:,} distinct {what}", f"heap {grown:+.1f} MB, {renders() - before} of 200 hot pages rendered again",
                    sent >= 1_000_000 and grown < 5 and renders() == before, "under 5 MB, none")


def soak():
    """Ten minutes of traffic on random pages while one page is saved each second."""
    content = sites.copies(CONTENT, WORK / "soak/content", 1)

    def save(number):
        edits.save(content / "edited.md", f"# Edited\n\nfirst-{number}\n\n{'Filler text. ' * 2000}\n\nlast-{number}\n")

    save(0)
    urls = urls_of(content)
    with velour(content, jvm=SMALL_HEAP) as ours:
        ours.get("/api/search?q=a")
        wrk = ours.start_load("/", ARGS.soak, *among("soak.lua", urls))
        seen, saved, torn, stale, checks, heaps, start = 0, 0, 0, 0, 0, [], time.monotonic()
        while wrk.poll() is None:
            if time.monotonic() - start > saved:
                saved += 1
                save(saved)
                if saved % (ARGS.soak // 10) == 0:
                    heaps.append(round(ours.live_heap_mb()))
            status, body = ours.get("/edited")
            marks = {int(mark) for mark in re.findall(rb"(?:first|last)-(\d+)", body)}
            checks += 1
            torn += status != 200 or len(marks) != 1 or b"last-" not in body or b"</html>" not in body
            stale += min(marks, default=seen) < seen
            seen = max(marks | {seen})
            time.sleep(0.02)
        requests, _, failed = servers.read_load(wrk)
    verdict(f"{ARGS.soak} s, {requests:,} requests, {saved} saves, {checks:,} checks", f"{failed} failed, {torn} torn, {stale} stale",
            not (failed or torn or stale) and seen >= saved - 2, "none")
    half = len(heaps) // 2
    verdict("live heap through the soak", f"{heaps} MB", median(heaps[half:]) <= max(heaps[:half]) * 1.1, "flat")


PARTS = {part.__name__: part for part in (page, spread, route, launch, scale, large_export, release, markdown, container, flood, soak)}

parser = argparse.ArgumentParser(prog="bench/run", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter,
                                 epilog="parts:\n" + "\n".join(f"  {name:12} {part.__doc__}" for name, part in PARTS.items()))
parser.add_argument("parts", nargs="*", metavar="PART", help="what to measure; by default all, in about 50 minutes")
parser.add_argument("--content", type=Path, help="the large site; by default 7,425 generated pages")
parser.add_argument("--baseline", type=Path, help="the jar of an earlier release, for the part release")
parser.add_argument("--rounds", type=int, default=11, help="runs of each entrant (11); four times as many starts beside the baseline")
parser.add_argument("--seconds", type=int, default=1, help="the length of a run (1)")
parser.add_argument("--warm", type=int, default=30, help="seconds of load before a JVM is measured (30)")
parser.add_argument("--soak", type=int, default=600, help="the length of the soak in seconds (600)")
ARGS = parser.parse_args()
if set(ARGS.parts) - set(PARTS):
    parser.error("the parts are " + ", ".join(PARTS))

# As an exception, so that the servers are stopped on the way out.
signal.signal(signal.SIGTERM, signal.default_int_handler)
with tempfile.TemporaryDirectory(prefix="velour-bench-") as work:
    WORK = Path(work)
    CONTENT = sites.copies(ARGS.content, WORK / "large/content", 1) if ARGS.content else sites.manual(WORK / "large/content")
    for name in ARGS.parts or PARTS:
        print(f"\n{name}: {PARTS[name].__doc__}", flush=True)
        PARTS[name]()
