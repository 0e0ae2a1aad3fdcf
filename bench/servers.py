"""Starts servers on loopback, and puts load on them."""

import http.client
import os
import re
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import nullcontext
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
JAR = ROOT / "app/target/velour.jar"
CLASSES = ROOT / "bench/target/classes"
SERVER_CORE, LOAD_CORE = (str(core) for core in sorted(os.sched_getaffinity(0))[:2])


def classpath(only=""):
    jars = (ROOT / "bench/target/classpath").read_text().split(":")
    return ":".join([str(CLASSES)] + [jar for jar in jars if re.search(only, jar)])


class Server:
    """A process that answers HTTP. `command` is a function of the port. `launch` is the time to its first 200."""

    def __init__(self, name, command, first="/", env=None, pin=True):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.name = name
        self.connection = None
        self.during_load = nullcontext
        self.log = tempfile.TemporaryFile("w+")
        words = (["taskset", "-c", SERVER_CORE] if pin else []) + [str(word) for word in command(self.port)]
        start = time.monotonic()
        self.process = subprocess.Popen(words, env=os.environ | (env or {}), stdout=self.log, stderr=self.log)
        while not self.answers(first):
            if self.process.poll() is not None or time.monotonic() - start > 120:
                self.process.kill()
                raise SystemExit(f"{name} did not start:\n{self.output()}")
            time.sleep(0.005)
        self.launch = time.monotonic() - start

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.process.terminate()
        self.process.wait()

    def answers(self, path):
        try:
            return self.get(path)[0] == 200
        except OSError:
            return False

    def get(self, path):
        for last_try in (False, True):
            try:
                self.connection = self.connection or http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
                self.connection.request("GET", path)
                response = self.connection.getresponse()
                return response.status, response.read()
            except OSError:
                self.connection = None
                if last_try:
                    raise

    def output(self):
        self.log.seek(0)
        return self.log.read()

    def cpu_seconds(self):
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rsplit(")", 1)[1].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def live_heap_mb(self):
        histogram = subprocess.check_output(["jcmd", str(self.process.pid), "GC.class_histogram"], text=True)
        return int(histogram.split()[-1]) / 2**20

    def start_load(self, path, seconds, *options):
        return subprocess.Popen(
            ["taskset", "-c", LOAD_CORE, "wrk", "-t1", "-c64", f"-d{seconds}s", "--timeout", "30s", *map(str, options),
             f"http://127.0.0.1:{self.port}{path}"], stdout=subprocess.PIPE, text=True)

    def load(self, path, seconds, *options):
        """Returns requests a second, CPU microseconds a request, and how many were not a success."""
        before = self.cpu_seconds()
        with self.during_load():
            requests, rate, failed = read_load(self.start_load(path, seconds, *options))
        return rate, (self.cpu_seconds() - before) / requests * 1e6, failed


def short_turns(servers, path, seconds):
    """The rate of each server, over this many seconds. They take turns of 50 ms, so a slow spell of the machine hits all alike."""
    loads, spent = [], [0.0] * len(servers)
    try:
        for server in servers:
            # wrk's time runs on while it is stopped.
            loads.append(server.start_load(path, seconds * len(servers)))
            loads[-1].send_signal(signal.SIGSTOP)
        while any(wrk.poll() is None for wrk in loads):
            for number, wrk in enumerate(loads):
                start = time.monotonic()
                wrk.send_signal(signal.SIGCONT)
                while wrk.poll() is None and time.monotonic() - start < 0.05:
                    time.sleep(0.01)
                wrk.send_signal(signal.SIGSTOP)
                spent[number] += time.monotonic() - start
    finally:
        for wrk in loads:
            wrk.kill()
    requests, _, failed = zip(*map(read_load, loads))
    assert not any(failed), f"{sum(failed)} requests failed"
    return [count / taken for count, taken in zip(requests, spent)]


def read_load(wrk):
    report = wrk.communicate()[0]
    failures = re.findall(r"(?:responses:|connect|read|write|timeout) (\d+)", report)
    return (int(re.search(r"(\d+) requests in", report)[1]), float(re.search(r"Requests/sec:\s+(\S+)", report)[1]),
            sum(map(int, failures)))


def velour(content, first="/", jvm=(), env=None, pin=True, name="Velour"):
    """The jar with default settings, plus the two routes of VelourRoutes."""
    return Server(name, lambda port: [
        "java", *jvm, "-cp", f"{JAR}:{CLASSES}", "velour.app.Main", "serve", "--port", port, "--site", content.parent,
        "--content", content], first, {"APP_PROVIDERS": "bench.VelourRoutes"} | (env or {}), pin)


def plain(content, first="/", jvm=(), pin=True, jar=JAR):
    """A jar with default settings and nothing added. A listener to page.loaded would make every edit end every page."""
    return Server("Velour", lambda port: [
        "java", *jvm, "-jar", jar, "serve", "--port", port, "--site", content.parent, "--content", content], first, pin=pin)


def undertow(file, pin=True):
    jars = classpath("undertow|xnio|jboss|wildfly|smallrye")
    return Server("bare Undertow", lambda port: ["java", "-cp", jars, "bench.BareUndertow", port, file], pin=pin)


def javalin():
    return Server("Javalin", lambda port: ["java", "-cp", classpath(), "bench.JavalinRoute", port], "/greetings/7")


def nginx(file):
    def command(port):
        temporary = "".join(f"{kind}_temp_path {file.parent}/nginx;" for kind in "client_body proxy fastcgi uwsgi scgi".split())
        (file.parent / "nginx.conf").write_text(f"""
            daemon off; master_process off; pid {file.parent}/nginx.pid; error_log stderr; events {{}}
            http {{
                access_log off; sendfile off; open_file_cache max=100; keepalive_requests 100000000; gzip on; {temporary}
                server {{ listen 127.0.0.1:{port}; root {file.parent}; default_type text/html; }}
            }}""")
        return ["nginx", "-c", file.parent / "nginx.conf"]

    return Server("nginx", command, "/" + file.name)
