# SPDX-License-Identifier: GPL-2.0-only
"""A web server on loopback, which notes what it is asked and what any user could see meanwhile."""

import base64
import contextlib
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

PASSWORD = "s3cret@$(x)"
LOGIN = "me:s3cret%40$(x)@"
BASIC = "Basic " + base64.b64encode(f"me:{PASSWORD}".encode()).decode()
# The left half is black, once a script has asked the server.
PAGE = b"""<!doctype html><body style="margin:0"><div id=half style="position:fixed;width:50vw;height:100vh"></div>
<script>fetch("colour").then(r => r.text()).then(t => { half.style.background = t; console.error(location.href) })
</script>"""


def processes_that_show(text: str) -> list[bytes]:
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            if text.encode() in (line := (process / "cmdline").read_bytes()):
                found.append(line)
    return found


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        login = self.headers["Authorization"]
        server.asked.append((self.path, login))
        server.leaks += processes_that_show(LOGIN[:9])
        status, body, headers = server.files.get(self.path.split("?")[0], (404, b"<h1>Not here</h1>", {}))
        if server.private and login != BASIC:
            status, body, headers = 401, b"<h1>Who?</h1>", {"WWW-Authenticate": 'Basic realm="panel"'}
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass


class Server(ThreadingHTTPServer):
    def __init__(self, port=0, private=False):
        super().__init__(("127.0.0.1", port), Handler)
        self.private = private
        self.files = {}
        self.asked = []
        self.leaks = []
        self.offer("/panel.html", PAGE, **{"Content-Type": "text/html"})
        self.offer("/colour", b"black")
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def __exit__(self, *error):
        self.shutdown()
        self.server_close()

    def offer(self, path, body, status=200, **headers):
        self.files[path] = status, body, headers

    def url(self, path, login=""):
        return f"http://{login}127.0.0.1:{self.server_port}{path}"
