// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * libepaper: draw on a panel of the epaper DRM driver. This header is the reference.
 * Build with `pkg-config --cflags --libs epaper`. <epaper/picture.h> adds picture files and text,
 * and <epaper/epaper.hpp> is both for C++. What has no @since mark is in every release from 1.1.
 *
 * A function that fails returns NULL or -1, and epaper_error_code() and epaper_error_message() then
 * say why. A NULL handle is such a failure, and repeats the error that last gave the thread a NULL
 * handle, so a chain of calls needs one check.
 *
 * Different handles may be used from different threads at once.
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
/** Records a failure, which a NULL handle passes on, for libraries that are built on this one. */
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
    /** The rest of sixteen greys, by level. Dark grey is level 5, and light grey 10. @since 1.3 */
    EPAPER_INK_GREY_1 = 9,
    EPAPER_INK_GREY_2 = 10,
    EPAPER_INK_GREY_3 = 11,
    EPAPER_INK_GREY_4 = 12,
    EPAPER_INK_GREY_6 = 13,
    EPAPER_INK_GREY_7 = 14,
    EPAPER_INK_GREY_8 = 15,
    EPAPER_INK_GREY_9 = 16,
    EPAPER_INK_GREY_11 = 17,
    EPAPER_INK_GREY_12 = 18,
    EPAPER_INK_GREY_13 = 19,
    EPAPER_INK_GREY_14 = 20,
};

/** Sets of inks. @since 1.3 */
#define EPAPER_INKS_BLACK_WHITE 0x9
#define EPAPER_INKS_FOUR_GREYS 0xf
#define EPAPER_INKS_SIXTEEN_GREYS 0x1ffe0f

/** "black", "dark-grey", "grey-1" and so on. It fails past the last ink. */
const char* epaper_ink_name(int ink);
/** The reverse. @since 1.3 */
int epaper_ink_number(const char* name);
/** The colour that stands for the ink, as 0xRRGGBB. A pixel of that colour gets just that ink. */
int32_t epaper_ink_colour(int ink);

/* Options */

/**
 * Choices for making and showing a frame. Names and values are those of epaperctl's options,
 * without the dashes; a flag's value is "1" or "0". Each function reads those that concern it, so
 * one set serves them all. Wherever options are taken, NULL means the defaults, given first here.
 * American spellings, such as "no-gray" and "center", work too.
 *
 *   dither    auto, which keeps text crisp; floyd-steinberg, atkinson, ordered or none
 *   gamma     0.1 to 10, where 2.2 is about true light; lower is lighter
 *   saturation   1; 0 is grey, and up to 10 is more vivid
 *   contrast     1; down to 0.1 is softer, and up to 10 is harder
 *   ink-colours  a file that says how the inks look, in lines such as "red 76140a"
 *   grey      flag: use greys also where the panel lists them as optional
 *   no-grey   flag: use no greys, which allows a partial refresh
 *   inks      all that the panel has, or some of them, as in "black,white"
 *   invert    flag: exchange light and dark, and keep the hues
 *   refresh   the panel's setting; or auto, full, fast or partial, for this frame only. Since
 *             1.3 also partial-always, for a program that plans its own full refreshes
 *   region    the whole panel; or X,Y,WIDTH,HEIGHT, to make frames of that size and draw them
 *             there. With X,Y alone, a picture keeps its size. Four greys need the flag grey
 *             here. Since 1.3
 *   if-changed  flag: send nothing if the glass shows the frame, even after a power cut. Since 1.3
 *   no-saved  flag: ignore the options that are saved for the panel. Since 1.3
 *   wait      120: the seconds to wait for another program that is drawing through this library
 *   cell      8: the side of the checkerboard's squares
 *
 * <epaper/picture.h> lists those for files and text.
 */
struct epaper_options;

/** The options' names. @since 1.3 */
#define EPAPER_OPTION_ALIGN "align"
#define EPAPER_OPTION_AS_SEEN "as-seen"
#define EPAPER_OPTION_CELL "cell"
#define EPAPER_OPTION_COLOUR "colour"
#define EPAPER_OPTION_CONTRAST "contrast"
#define EPAPER_OPTION_DITHER "dither"
#define EPAPER_OPTION_FIT "fit"
#define EPAPER_OPTION_FOCUS "focus"
#define EPAPER_OPTION_FONT "font"
#define EPAPER_OPTION_GAMMA "gamma"
#define EPAPER_OPTION_GREY "grey"
#define EPAPER_OPTION_IF_CHANGED "if-changed"
#define EPAPER_OPTION_INK_COLOURS "ink-colours"
#define EPAPER_OPTION_INKS "inks"
#define EPAPER_OPTION_INVERT "invert"
#define EPAPER_OPTION_MARGIN "margin"
#define EPAPER_OPTION_NO_GREY "no-grey"
#define EPAPER_OPTION_NO_SAVED "no-saved"
#define EPAPER_OPTION_NO_WRAP "no-wrap"
#define EPAPER_OPTION_PAD "pad"
#define EPAPER_OPTION_REFRESH "refresh"
#define EPAPER_OPTION_REGION "region"
#define EPAPER_OPTION_ROTATE "rotate"
#define EPAPER_OPTION_SALVAGE "salvage"
#define EPAPER_OPTION_SATURATION "saturation"
#define EPAPER_OPTION_SHUFFLE "shuffle"
#define EPAPER_OPTION_SIZE "size"
#define EPAPER_OPTION_WAIT "wait"

/** The name as it is spelt above. Fails if there is no such option. @since 1.3 */
const char* epaper_option_name(const char* name);

struct epaper_options* epaper_options_new(void);
void epaper_options_free(struct epaper_options* options);
/** Fails for an unknown name or a bad value. A NULL value restores the default. */
int epaper_options_set(struct epaper_options* options, const char* name, const char* value);
/** The value or the default, which may be empty. Valid until that option changes. */
const char* epaper_options_get(const struct epaper_options* options, const char* name);

/* The catalogue */

/** Calls `found` with the name of each known panel, and returns how many there are. @since 1.3 */
int epaper_list_panels(void (*found)(const char* name, void* data), void* data);

/** What a seller offers. Lists have spaces between their names. Later releases may add fields. */
struct epaper_product {
    const char* name;    /**< such as "epd7in3e"; it works wherever a panel's name does */
    const char* title;   /**< as on the box */
    int width;           /**< before any rotation */
    int height;          /**< likewise */
    const char* panels;  /**< the glass it may have, the usual first; empty if it is not driven */
    const char* aliases; /**< its other names */
    const char* note;    /**< how to tell its panels apart, or why it is not driven; or empty */
};

/**
 * Likewise for each product, which is valid during the call. A preview tells a panel's size, inks
 * and modes. @since 1.3
 */
int epaper_list_products(void (*found)(const struct epaper_product* product, void* data),
                         void* data);

/* Panels */

/** An attached panel, or a preview that stands for one. */
struct epaper_panel;

/** Calls `found` with the DRM node of each attached panel, and returns how many there are. */
int epaper_find_panels(void (*found)(const char* device, void* data), void* data);

/**
 * `device` is a DRM node, "card1", "spi0.0" or a panel's name, or NULL for the only panel. If the
 * system is still setting a panel up, this waits a few seconds for it. It leaves the display alone.
 *
 * Since 1.3, EPAPER_PREVIEW=NAME:FILE in the environment gives a preview of that panel instead,
 * which writes to FILE, or without one to epaper.png.
 */
struct epaper_panel* epaper_panel_open(const char* device);
/**
 * A preview of a panel that `epaperctl panels` lists, mounted at 0, 90, 180 or 270 degrees. Since
 * 1.3 it can be drawn on and has settings, and refuses what the panel would. Its own setting "file"
 * names a PNG file for each picture, which takes libepaper-picture to be installed.
 */
struct epaper_panel* epaper_panel_open_preview(const char* name, int rotation);
/** A preview of any size, in four or sixteen greys, or in black, white and any colours. */
struct epaper_panel* epaper_panel_open_custom(int width, int height, int inks);
/** The picture stays, and a refresh that has been asked for still happens. */
void epaper_panel_close(struct epaper_panel* panel);

/** The size to draw at. It allows for the panel's rotation. Either pointer may be NULL. */
int epaper_panel_size(struct epaper_panel* panel, int* width, int* height);
/** The set of inks that a picture gets with these options. */
int epaper_panel_inks(struct epaper_panel* panel, const struct epaper_options* options);
/** The most levels from black to white that the glass can show: 2, 4 or 16. @since 1.3 */
int epaper_panel_greys(struct epaper_panel* panel);
/** How far it is mounted counter-clockwise, in degrees. @since 1.3 */
int epaper_panel_rotation(struct epaper_panel* panel);
/** 1 or 0. @since 1.3 */
int epaper_panel_is_preview(struct epaper_panel* panel);

/** The ways to refresh, as the bits of a set. @since 1.3 */
enum epaper_mode {
    EPAPER_MODE_FULL = 1,
    EPAPER_MODE_FAST = 2,
    EPAPER_MODE_PARTIAL = 4,
    EPAPER_MODE_GREY = 8,
};

/** The set of modes that are used unasked, with those of the setting "extra_modes". @since 1.3 */
int epaper_panel_modes(struct epaper_panel* panel);
/** The set of those that are used only on request. @since 1.3 */
int epaper_panel_optional_modes(struct epaper_panel* panel);

/** @since 1.3 */
enum epaper_state {
    EPAPER_STATE_IDLE = 0,
    EPAPER_STATE_REFRESHING = 1, /**< a frame has yet to reach the glass */
    EPAPER_STATE_ASLEEP = 2,
    EPAPER_STATE_ERROR = 3, /**< the attribute "last_error" says why */
};

/** An enum epaper_state. @since 1.3 */
int epaper_panel_state(struct epaper_panel* panel);

/**
 * Reads one of the driver's sysfs attributes, such as "modes", "state" or "refresh_mode", or else
 * "device", "spi", "fbdev", "width", "height" or "temperature_c", which are empty if unknown.
 * The string is valid until the panel is closed, or a later call finds that attribute changed.
 */
const char* epaper_panel_get(struct epaper_panel* panel, const char* name);
/** Changes a setting. "border" and "refresh" start a refresh, which can be waited for. */
int epaper_panel_set(struct epaper_panel* panel, const char* name, const char* value);
/** Puts the kernel's text console on the panel, or takes it off. Needs root. */
int epaper_panel_set_console(struct epaper_panel* panel, int on);
/** @since 1.3 */
enum epaper_console_flag {
    EPAPER_CONSOLE_TYPING = 1, /**< dark text on white, a font to suit, and no flash at keys */
    EPAPER_CONSOLE_SAVE = 2,   /**< the same at each boot, which needs systemd */
};
/** The same, with any of those flags. Taking the console off undoes TYPING. @since 1.3 */
int epaper_panel_console(struct epaper_panel* panel, int on, int flags);
/**
 * Runs the controller's self-tests, and calls `result` for each finding. Fails with
 * EPAPER_ERROR_PANEL_FAULT and advice if one is bad. Needs root, and a board that can read.
 */
int epaper_panel_diagnose(struct epaper_panel* panel,
                          void (*result)(const char* name, const char* value, void* data),
                          void* data);

/* Saved settings */

/**
 * Keeps a setting for this panel across reboots, and sets it now. It also takes the options fit,
 * focus, rotate, margin, pad, gamma, saturation, contrast, ink-colours, no-grey and font, and
 * dither as "picture-dither", which then hold wherever they are left unset. A NULL value forgets
 * the name. It needs leave to write the file that epaper_panel_get() names as "settings_file".
 * @since 1.3
 */
int epaper_panel_save_setting(struct epaper_panel* panel, const char* name, const char* value);
/**
 * Calls `found` for each line of that file, and returns how many there are. `fault` is NULL, or
 * says why the line is passed over. @since 1.3
 */
int epaper_panel_saved_settings(struct epaper_panel* panel,
                                void (*found)(const char* name, const char* value,
                                              const char* fault, void* data),
                                void* data);
/** Sets what is saved, as udev does. It fails for a bad line, after the rest. @since 1.3 */
int epaper_panel_restore_settings(struct epaper_panel* panel);
/** A copy of `options`, to be freed, with the saved ones where it has none. @since 1.3 */
struct epaper_options* epaper_panel_options(struct epaper_panel* panel,
                                            const struct epaper_options* options);

/* Frames */

/** An ink for each pixel, at the size of a panel or a region. It may outlive the panel that it was
 * made for. */
struct epaper_frame;

/** A frame of one ink. */
struct epaper_frame* epaper_frame_new(struct epaper_panel* panel, int ink);
/**
 * A frame of any size, from an enum epaper_ink a byte, or white if `inks` is NULL. Rows start
 * `stride` bytes apart. The inks are checked when it is drawn. @since 1.3
 */
struct epaper_frame* epaper_frame_from_inks(const uint8_t* inks, int width, int height,
                                            size_t stride);
/**
 * Mixes the panel's inks to look like a picture of the panel's size, or of the region's. A pixel is
 * three bytes of sRGB: red, green and blue. epaper_picture_from_pixels() takes any size and format.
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
/** Copies `part` with its top left corner to (x, y). What overhangs is left out. @since 1.3 */
int epaper_frame_paste(struct epaper_frame* frame, const struct epaper_frame* part, int x, int y);

/* Drawing */

/** Draws, waits until the glass shows the frame, and releases the display. */
int epaper_panel_show(struct epaper_panel* panel, const struct epaper_frame* frame,
                      const struct epaper_options* options);

/**
 * Takes the display if need be, and returns as soon as the driver has the pixels. Frames that are
 * drawn while the ink moves merge into one. Programs that use this library take turns, for as long
 * as the option "wait" allows. Any other holder, such as a compositor, gives EPAPER_ERROR_BUSY.
 *
 * With the option "region", the frame has the region's size, or the panel's and only that part of
 * it counts. The rest is epaper_panel_frame(). While the display is held, only the region is
 * copied.
 */
int epaper_panel_draw(struct epaper_panel* panel, const struct epaper_frame* frame,
                      const struct epaper_options* options);
/**
 * A copy of the driver's newest frame, whichever program drew it, or of a preview's file. If there
 * is none, it fails with EPAPER_ERROR_UNSUPPORTED. @since 1.3
 */
struct epaper_frame* epaper_panel_frame(struct epaper_panel* panel);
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
