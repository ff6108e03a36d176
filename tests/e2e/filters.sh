# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Which tests of epaper-e2e go into which boot. Source it; do not run it.

# These have scripts of their own. tests/e2e/run takes all that is not named here.
robustness='Fault*:Lifetime*:Soak*'
walks='Walk.*:ExactPicture.*'
drawing='Colour.*:QuickModes.*:Partial*:RandomDrawing.*:Rotat*:Grey*:Tool.*'

# For the other kernels: the datasheet panels, a partial refresh, R1, R2, and the
# interfaces that have changed most.
portability='ExactPicture.*/kd027qvfsn008:ExactPicture.*/waa0290*:ExactPicture.*/mde0213*'
portability+=':ExactPicture.*/gdem075t41wt:ExactPicture.*/gdeq0426t82:ExactPicture.*/gdem133z91'
portability+=':ExactPicture.*/epd3in6e:ExactPicture.*/epd2in13b_v3'
portability+=':Layout.*:Damage.*:Grey.*:PictureStays.*:Sensor.IsThe*:Status.State*'
portability+=':ThreeWiresOnASmallHost.*/kd027*:Tool.ShowsThePanels*'
portability+=':Fbdev*:Commits.*:Lifetime.SuspendWaits*'
