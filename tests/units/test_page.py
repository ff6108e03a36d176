# SPDX-License-Identifier: GPL-2.0-only
"""A web page, by the real Chromium."""

from PIL import Image

from feeding import FeedCase
from server import LOGIN, Server

HTML = {"Content-Type": "text/html"}


class Page(FeedCase):
    def assert_black_within(self, box, url, more=""):
        self.assertEqual(self.feed("page", f"URL={url}\nWAIT=0s\n{more}"), (0, ""))
        expected = Image.new("L", (400, 300), 255)
        expected.paste(0, box)
        with Image.open(self.glass) as glass:
            self.assertTrue(glass.convert("L").tobytes() == expected.tobytes())

    def test_behind_a_password_it_fills_the_glass(self):
        self.assert_black_within((0, 0, 200, 300), self.server.url("/panel.html", LOGIN))

    def test_zoom_and_a_dialogue(self):
        self.server.offer("/box", b'<div style="position:fixed;inset:0;width:40px;height:20px;background:#000"></div>'
                          b"<script>alert()</script>", **HTML)
        self.assert_black_within((0, 0, 80, 40), self.server.url("/box", LOGIN), "ZOOM=200%")

    def test_it_is_never_scaled(self):
        # Stripes of single pixels would not survive that.
        self.server.offer("/stripes", b"""<body style="margin:0"><canvas id=c style="position:fixed"></canvas><script>
            c.width = c.height = 600; c.style.width = 600 / devicePixelRatio + "px";
            if (location.hash == "#on") for (x = 0; x < 600; x += 2) c.getContext("2d").fillRect(x, 0, 1, 600);
            </script>""", **HTML)
        for zoom, saved, options, box in ((150, "margin=10", "", (10, 10, 390, 290)),
                                          (300, "", "--margin 0,0,100,50 --rotate 90", (50, 0, 400, 200))):
            with self.subTest(zoom):
                self.save(saved)
                self.assertEqual(self.feed("page", f"URL={self.server.url('/stripes#on', LOGIN)} #comment\nWAIT=0s\n"
                                                   f"ZOOM={zoom}%\nOPTIONS={options}"), (0, ""))
                expected = Image.new("L", (400, 300), 255)
                left, top, right, bottom = box
                for at in range(top, bottom, 2) if options else range(left, right, 2):
                    expected.paste(0, (left, at, right, at + 1) if options else (at, top, at + 1, bottom))
                with Image.open(self.glass) as glass:
                    self.assertTrue(glass.convert("L").tobytes() == expected.tobytes())

    def test_another_server_does_not_get_the_password(self):
        with Server(private=True) as other:
            self.server.offer("/moved", b"", 302, Location=other.url("/panel.html"))
            self.assert_fails("page", f"URL={self.server.url('/moved', LOGIN)}", "401")
        self.assertEqual({login for _, login in other.asked}, {None})

    def test_an_error_keeps_the_picture(self):
        self.server.offer("/script", b"<script>location = 'absent'</script>", **HTML)
        with Server() as gone:
            pass
        for url, cause in ((self.server.url("/script", LOGIN), "status 404"), (gone.url("/", LOGIN), "REFUSED"),
                           (self.server.url("/panel.html", "me:s3cret-no@"), "status 401")):
            with self.subTest(url):
                self.assert_fails("page", f"URL={url}", cause)
