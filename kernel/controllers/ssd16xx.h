/* SPDX-License-Identifier: GPL-2.0-only */
/* Solomon controllers, and what a row says of glass on one */
#ifndef EPAPER_SSD16XX_H
#define EPAPER_SSD16XX_H

#include "epaper_controller.h"
#include "epaper_tile.h"
#include "epaper_waveform.h"

/**
 * enum epaper_ssd16xx_old_plane - the old plane under a whole picture in black and white
 * @SSD16XX_OLD_BYPASSED: it is not read, so it need not be sent
 * @SSD16XX_OLD_EMPTY: it is sent as an empty colour plane
 * @SSD16XX_OLD_PICTURE: it holds the picture too
 *
 * Only the first needs the RAM options. Other glass keeps what its OTP has put
 * there, as with its proven drivers.
 */
enum epaper_ssd16xx_old_plane {
	SSD16XX_OLD_BYPASSED,
	SSD16XX_OLD_EMPTY,
	SSD16XX_OLD_PICTURE,
};

/**
 * struct epaper_ssd16xx_panel - how glass is bonded to a Solomon controller
 * @source_offset: first source: 0, or the offset that the controller offers
 * @y_reversed: the top row is the last in RAM
 * @even_gates_first: even gates are scanned before odd ones
 * @old_plane: what its full and fast waveforms take for the old plane
 * @booster: last soft-start byte; 0 leaves the booster at its defaults
 * @soft_reset_ms: the pause after a software reset, if a proven driver's is
 *	longer than the datasheet's
 * @needs_2v5: the glass is rated for a supply from 2.5 V, and not the controller's 2.2
 */
struct epaper_ssd16xx_panel {
	u8 source_offset;
	bool y_reversed;
	bool even_gates_first;
	enum epaper_ssd16xx_old_plane old_plane;
	u8 booster;
	u16 soft_reset_ms;
	bool needs_2v5;
};

#define EPAPER_SSD16XX(...)	.data = &(const struct epaper_ssd16xx_panel){ __VA_ARGS__ }

/* Commands that a waveform file may carry */
#define SSD16XX_GATE_VOLTAGE		0x03
#define SSD16XX_SOURCE_VOLTAGE		0x04
#define SSD16XX_BOOSTER			0x0c
#define SSD16XX_VCOM			0x2c
#define   SSD16XX_VCOM_STEP_MV		(-25)
#define SSD16XX_LUT			0x32
#define SSD16XX_DUMMY_LINES		0x3a
#define SSD16XX_LINE_TIME		0x3b
#define SSD16XX_END_OPTION		0x3f
#define   SSD16XX_END_HOLDING		0x07

extern const struct epaper_controller epaper_ssd1607;
extern const struct epaper_controller epaper_ssd1608;
extern const struct epaper_controller epaper_ssd1619a;
extern const struct epaper_controller epaper_ssd1673;
extern const struct epaper_controller epaper_ssd1675a;
extern const struct epaper_controller epaper_ssd1675b;
extern const struct epaper_controller epaper_ssd1677;
extern const struct epaper_controller epaper_ssd1680;
extern const struct epaper_controller epaper_ssd1681;
extern const struct epaper_controller epaper_ssd1683;
extern const struct epaper_controller epaper_ssd1683_dual;

extern const struct epaper_tile epaper_ssd16xx_cascade_792[EPAPER_MAX_TILES];

extern const struct epaper_lut_format epaper_ssd1608_lut;
extern const struct epaper_lut_format epaper_ssd1673_lut;
extern const struct epaper_lut_format epaper_ssd1675a_lut;
extern const struct epaper_lut_format epaper_ssd1675b_lut;
extern const struct epaper_lut_format epaper_ssd1677_lut;
extern const struct epaper_lut_format epaper_ssd1680_lut;
extern const struct epaper_lut_format epaper_ssd1683_lut;

#endif
