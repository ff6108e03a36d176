// SPDX-License-Identifier: LGPL-2.1-or-later
// cc gradient.c $(pkg-config --cflags --libs epaper) -o gradient && ./gradient
#include <epaper/epaper.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    struct epaper_panel* panel = epaper_panel_open(NULL);
    int width = 1, height = 1;
    epaper_panel_size(panel, &width, &height);
    unsigned char* rgb = malloc(3 * width * height);
    for (int i = 0; rgb && i < 3 * width * height; i++)
        rgb[i] = i / 3 % width * 256 / width;
    struct epaper_frame* frame =
        epaper_frame_from_pixels(panel, rgb, width, height, 3 * width, NULL);
    int failed = epaper_panel_show(panel, frame, NULL);
    if (failed)
        fprintf(stderr, "%s\n", epaper_error_message());
    epaper_frame_free(frame);
    epaper_panel_close(panel);
    free(rgb);
    return failed ? epaper_error_code() : 0;
}
