/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Waveshare's boards with an IT8951; panels.h explains the rows. The times are
 * those that GxEPD2 measured, or for the 9.7 and 13.3 those of similar glass.
 * The waveform of the 6 and the 13.3 is not known to have GL16, our fast mode.
 */

EPAPER_PANEL("it8951-6in", "waveshare", it8951, 800, 600, 122, 91, bw, 574,
	     EPAPER_IT8951(), .partial_ms = 247,
	     .modes = EPAPER_HAS_PARTIAL | EPAPER_HAS_GREY)
EPAPER_PANEL("it8951-6in-hd", "waveshare", it8951, 1448, 1072, 122, 91, bw, 608,
	     EPAPER_IT8951(), .partial_ms = 331,
	     .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL | EPAPER_HAS_GREY)
EPAPER_PANEL("it8951-7in8", "waveshare", it8951, 1872, 1404, 158, 119, bw, 629,
	     EPAPER_IT8951(), .partial_ms = 287,
	     .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL | EPAPER_HAS_GREY)
EPAPER_PANEL("it8951-9in7", "waveshare", it8951, 1200, 825, 203, 139, bw, 629,
	     EPAPER_IT8951(), .partial_ms = 287,
	     .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL | EPAPER_HAS_GREY)
EPAPER_PANEL("it8951-10in3", "waveshare", it8951, 1872, 1404, 210, 157, bw, 827,
	     EPAPER_IT8951(.mirrored = true), .partial_ms = 284,
	     .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL | EPAPER_HAS_GREY)
EPAPER_PANEL("it8951-13in3", "waveshare", it8951, 1600, 1200, 270, 203, bw, 827,
	     EPAPER_IT8951(), .partial_ms = 331,
	     .modes = EPAPER_HAS_PARTIAL | EPAPER_HAS_GREY)
