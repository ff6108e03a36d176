// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * libepaper: draw on a panel of the epaper DRM driver. This header is the reference.
 * Build with `pkg-config --cflags --libs epaper`. <epaper/picture.h> adds picture files and text.
 *
 * A function that fails returns NULL or -1, and epaper_error_code() and epaper_error_message() then
 * say why. A NULL panel or frame is such a failure, and keeps the error that made it NULL, so a
 * chain of calls needs one check. Different handles may be used from different threads at once.
 * Signals do not end a wait; to stay responsive, use short timeouts or epaper_panel_fd().
 */
#ifndef EPAPER_EPAPER_H
#define EPAPER_EPAPER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The library's version, such as "1.1.0". */
const char* epaper_version(void);

/* Errors */

/** The numbers are also epaperctl's exit statuses. */
enum epaper_error {
    EPAPER_OK = 0,
    EPAPER_ERROR_FAILURE = 1,     /**< none of the others */
    EPAPER_ERROR_USAGE = 2,       /**< a bad argument or option, or several panels to choose from */
    EPAPER_ERROR_BAD_INPUT = 3,   /**< a missing, damaged or oversized picture or text */
    EPAPER_ERROR_NO_PANEL = 4,    /**< there is no such panel, or it has gone */
    EPAPER_ERROR_PERMISSION = 5,  /**< the user is not in the group video */
    EPAPER_ERROR_BUSY = 6,        /**< another program holds the display */
    EPAPER_ERROR_PANEL_FAULT = 7, /**< the panel did not respond, or failed a check */
    EPAPER_ERROR_UNSUPPORTED = 8, /**< the panel, board or kernel cannot do that */
};

/** The calling thread's last failure. Like errno, it is not cleared by a success. */
enum epaper_error epaper_error_code(void);
/** Its cause, fit for the user. Further lines may give advice. Valid until the next failure. */
const char* epaper_error_message(void);
/** Records a failure, for libraries that are built on this one. */
void epaper_error_set(enum epaper_error code, const char* message);

/* Inks */

/** What a pixel of the glass can be. A set of inks has the bit 1 << ink for each. */
enum epaper_ink {
    EPAPER_INK_BLACK = 0,
    EPAPER_INK_DARK_GREY = 1,
    EPAPER_INK_LIGHT_GREY = 2,
    EPAPER_INK_WHITE = 3,
    EPAPER_INK_RED = 4,
    EPAPER_INK_YELLOW = 5,
    EPAPER_INK_GREEN = 6,
    EPAPER_INK_BLUE = 7,
    EPAPER_INK_ORANGE = 8,
};

/** "black", "dark-grey" and so on. It fails past the last ink. */
const char* epaper_ink_name(int ink);
/** The colour that stands for the ink, as 0xRRGGBB. A pixel of that colour gets exactly that ink.
 */
int32_t epaper_ink_colour(int ink);

/* Options */

/**
 * Choices for making and showing a frame. Names and values are those of epaperctl's options,
 * without the dashes; a flag's value is "1" or "0". Each function reads those that concern it, so
 * one set serves them all. Wherever options are taken, NULL means the defaults, given first here.
 *
 *   dither    auto, which keeps text crisp; floyd-steinberg, atkinson, ordered or none
 *   gamma     0.1 to 10, where 2.2 is about true light; lower is lighter
 *   saturation   1; 0 is grey, and up to 10 is more vivid
 *   contrast     1; down to 0.1 is softer, and up to 10 is harder
 *   ink-colours  a file that says how the inks look, in lines such as "red 76140a"
 *   grey      flag: use four greys also where the panel lists them as optional
 *   no-grey   flag: use no greys, which allows a partial refresh
 *   inks      all that the panel has, or some of them, as in "black,white"
 *   invert    flag: exchange light and dark, and keep the hues
 *   refresh   the panel's setting; or auto, full, fast or partial, for this frame only
 *   wait      120: the seconds to wait for another program that is drawing through this library
 *   cell      8: the side of the checkerboard's squares
 *
 * <epaper/picture.h> lists those for files and text.
 */
struct epaper_options;

struct epaper_options* epaper_options_new(void);
void epaper_options_free(struct epaper_options* options);
/** Fails for an unknown name or a bad value. A NULL value restores the default. */
int epaper_options_set(struct epaper_options* options, const char* name, const char* value);
/** The value or the default, which may be empty. Valid until that option changes. */
const char* epaper_options_get(const struct epaper_options* options, const char* name);

/* Panels */

/** An attached panel, or a preview that stands for one. */
struct epaper_panel;

/** Calls `found` with the DRM node of each attached panel, and returns how many there are. */
int epaper_find_panels(void (*found)(const char* device, void* data), void* data);

/**
 * `device` is a DRM node, "card1", "spi0.0" or a panel's name, or NULL for the only panel. If the
 * system is still setting a panel up, this waits a few seconds for it. It leaves the display alone.
 */
struct epaper_panel* epaper_panel_open(const char* device);
/** A preview of a panel that `epaperctl panels` lists, mounted at 0, 90, 180 or 270 degrees. */
struct epaper_panel* epaper_panel_open_preview(const char* name, int rotation);
/** A preview of any size, in any set of inks that includes black and white. */
struct epaper_panel* epaper_panel_open_custom(int width, int height, int inks);
/** The picture stays, and a refresh that has been asked for still happens. */
void epaper_panel_close(struct epaper_panel* panel);

/** The size to draw at. It allows for the panel's rotation. Either pointer may be NULL. */
int epaper_panel_size(struct epaper_panel* panel, int* width, int* height);
/** The set of inks that a picture gets with these options. */
int epaper_panel_inks(struct epaper_panel* panel, const struct epaper_options* options);

/**
 * Reads one of the driver's sysfs attributes, such as "modes", "state" or "refresh_mode", or else
 * "device", "spi", "fbdev", "width", "height" or "temperature_c", which are empty if unknown.
 * A preview has "panel", "colors", "modes", "optional_modes", "rotation", "width" and "height".
 * The value is valid until the next call with this panel.
 */
const char* epaper_panel_get(struct epaper_panel* panel, const char* name);
/** Changes a setting. "border" and "refresh" start a refresh, which can be waited for. */
int epaper_panel_set(struct epaper_panel* panel, const char* name, const char* value);
/** Puts the kernel's text console on the panel, or takes it off. Needs root. */
int epaper_panel_set_console(struct epaper_panel* panel, int on);
/**
 * Runs the controller's self-tests, and calls `result` for each finding. Fails with
 * EPAPER_ERROR_PANEL_FAULT and advice if one is bad. Needs root, and a board that can read.
 */
int epaper_panel_diagnose(struct epaper_panel* panel,
                          void (*result)(const char* name, const char* value, void* data),
                          void* data);

/* Frames */

/** An ink for each pixel, at a panel's size. It may outlive the panel that it was made for. */
struct epaper_frame;

/** A frame of one ink. */
struct epaper_frame* epaper_frame_new(struct epaper_panel* panel, int ink);
/**
 * Mixes the panel's inks to look like a picture of the panel's size. A pixel is three bytes of
 * sRGB: red, green and blue. Rows start `stride` bytes apart.
 */
struct epaper_frame* epaper_frame_from_pixels(struct epaper_panel* panel, const void* pixels,
                                              int width, int height, size_t stride,
                                              const struct epaper_options* options);
/** A test pattern: "ruler", "checkerboard" or "bars". */
struct epaper_frame* epaper_frame_from_pattern(struct epaper_panel* panel, const char* name,
                                               const struct epaper_options* options);
void epaper_frame_free(struct epaper_frame* frame);

int epaper_frame_size(const struct epaper_frame* frame, int* width, int* height);
/** The frame's own pixels, to read or change: an enum epaper_ink a byte, in rows with no gaps. */
uint8_t* epaper_frame_inks(struct epaper_frame* frame);

/* Drawing */

/** Draws, waits until the glass shows the frame, and releases the display. */
int epaper_panel_show(struct epaper_panel* panel, const struct epaper_frame* frame,
                      const struct epaper_options* options);

/**
 * Takes the display if need be, and returns as soon as the driver has the pixels. Frames that are
 * drawn while the ink moves merge into one. Programs that use this library take turns, for as long
 * as the option "wait" allows. Any other holder, such as a compositor, gives EPAPER_ERROR_BUSY.
 */
int epaper_panel_draw(struct epaper_panel* panel, const struct epaper_frame* frame,
                      const struct epaper_options* options);
/**
 * Returns 1 once the glass shows the newest frame, 0 after `timeout_ms`, or -1 if the refresh has
 * failed. A negative timeout is no limit, but a refresh that takes far too long is a failure.
 */
int epaper_panel_wait(struct epaper_panel* panel, int timeout_ms);
/**
 * A descriptor for poll(), which the panel owns. It becomes readable when the panel's state
 * changes; epaper_panel_wait() with a timeout of 0 then tells the result and rearms it.
 */
int epaper_panel_fd(struct epaper_panel* panel);
/** Takes the display ahead of drawing. Returns 1, or 0 if it is not our turn after `timeout_ms`. */
int epaper_panel_acquire(struct epaper_panel* panel, int timeout_ms);
/** Lets other programs draw. Closing the panel does the same. */
void epaper_panel_release(struct epaper_panel* panel);

#ifdef __cplusplus
}
#endif

#endif
