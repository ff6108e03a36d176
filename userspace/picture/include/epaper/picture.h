// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * libepaper-picture: picture files and text as frames for libepaper, exactly as epaperctl makes
 * them. Build with `pkg-config --cflags --libs epaper-picture`. Failures are as in
 * <epaper/epaper.h>. Text needs Pango, which it loads, and may have 128 KiB. Files other than PNG,
 * JPEG and BMP are decoded in a child process. If a build lacks such a part, the call fails with
 * EPAPER_ERROR_UNSUPPORTED.
 */
#ifndef EPAPER_PICTURE_H
#define EPAPER_PICTURE_H

#include <epaper/epaper.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Reads a picture file, or standard input for "-", scales it and mixes the panel's inks. It takes
 * the options of epaper_frame_from_pixels(), and these, with the default first:
 *
 *   fit       contain pads, cover crops, stretch distorts, none does not scale
 *   rotate    0, 90, 180 or 270 clockwise; auto turns by 90 if that fills more of the panel
 *   focus     what a crop keeps: auto, for a portrait's head; centre, top, bottom, left or right
 *   margin    0: the pixels to leave blank, as one width or as "TOP,RIGHT,BOTTOM,LEFT"
 *   pad       white, another of the inks, or blur: what fills the room beside the picture
 *   salvage   flag: use what can be read of a damaged file, or drawn of an incomplete SVG file
 */
struct epaper_frame* epaper_picture_load(struct epaper_panel* panel, const char* path,
                                         const struct epaper_options* options);

/** The same for a picture file's bytes, of up to 256 MiB. @since 1.3 */
struct epaper_frame* epaper_picture_from_memory(struct epaper_panel* panel, const void* bytes,
                                                size_t length,
                                                const struct epaper_options* options);

/** Each has its bytes in the order of its name. X is ignored, and A is opacity. @since 1.3 */
enum epaper_format {
    EPAPER_FORMAT_RGB = 0,
    EPAPER_FORMAT_BGR = 1,
    EPAPER_FORMAT_RGBX = 2,
    EPAPER_FORMAT_BGRX = 3, /**< DRM's XRGB8888 */
    EPAPER_FORMAT_RGBA = 4,
    EPAPER_FORMAT_BGRA = 5,
    EPAPER_FORMAT_BGRA_PREMULTIPLIED = 6, /**< cairo's ARGB32 on a little-endian processor */
    EPAPER_FORMAT_GREY = 7,
    EPAPER_FORMAT_GREY_A = 8,
    EPAPER_FORMAT_GREY16 = 9,  /**< a uint16_t */
    EPAPER_FORMAT_RGB565 = 10, /**< a uint16_t, with red in the highest bits */
    EPAPER_FORMAT_MONO = 11,   /**< a bit, with the leftmost pixel highest; 1 is white */
};

/** A picture in memory. The fields after `format` may be 0. @since 1.3 */
struct epaper_pixels {
    const void* data;
    int width;
    int height;
    enum epaper_format format;
    size_t stride;       /**< bytes from one row to the next, if there are gaps */
    int orientation;     /**< as in EXIF, 1 to 8, if it is not stored upright */
    const void* profile; /**< an ICC profile, if it is not sRGB */
    size_t profile_length;
};

/** As epaper_picture_load(), for pixels of any size. Transparency blends onto white. @since 1.3 */
struct epaper_frame* epaper_picture_from_pixels(struct epaper_panel* panel,
                                                const struct epaper_pixels* pixels,
                                                const struct epaper_options* options);

/**
 * The pictures in and below a folder, in turn. The place is kept for each user and panel, across
 * reboots. The panel must outlive it. @since 1.3
 */
struct epaper_folder;

struct epaper_folder* epaper_folder_open(struct epaper_panel* panel, const char* path);
/**
 * As epaper_picture_load(), for the next picture. `passed_over`, unless NULL, is told of each file
 * on the way that cannot be shown, and the reason names that file too. One more option:
 *
 *   shuffle   flag: in random order, and none twice before all have been shown
 */
struct epaper_frame* epaper_folder_next(
    struct epaper_folder* folder, const struct epaper_options* options,
    void (*passed_over)(const char* file, const char* reason, void* data), void* data);
/** The path of that picture, which is valid until the next. */
const char* epaper_folder_file(struct epaper_folder* folder);
/** Call it once the glass shows that picture. Otherwise the next run will take it again. */
int epaper_folder_keep_place(struct epaper_folder* folder);
void epaper_folder_close(struct epaper_folder* folder);

/**
 * Sets `length` bytes of plain text, in UTF-8 or UTF-16. The options, with the default first:
 *
 *   font      sans, or another family and style
 *   size      the largest that fits, or 4 to 1000 pixels
 *   align     centre, left or right
 *   no-wrap   flag: break lines only where the text does
 *   colour    black, or another of the panel's inks
 *   invert    flag: white text on that ink
 *   rotate    0, 90, 180 or 270 clockwise
 *   margin    as for a picture
 *   grey      flag: smooth the letters with four greys, as sixteen do unless no-grey is set
 */
struct epaper_frame* epaper_picture_text(struct epaper_panel* panel, const char* text,
                                         size_t length, const struct epaper_options* options);

/**
 * Writes a PNG file with a palette, or standard output for "-", of the glass in its native
 * orientation.
 *
 *   as-seen   flag: in the colours that real inks are estimated to have, not the nominal ones.
 *             It follows the option "ink-colours".
 */
int epaper_picture_save(struct epaper_panel* panel, struct epaper_frame* frame, const char* path,
                        const struct epaper_options* options);

#ifdef __cplusplus
}
#endif

#endif
