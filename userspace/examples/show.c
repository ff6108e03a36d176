// SPDX-License-Identifier: LGPL-2.1-or-later
// cc show.c $(pkg-config --cflags --libs epaper-picture) -o show && ./show photo.jpg
#include <epaper/picture.h>
#include <stdio.h>

int main(int argc, char** argv) {
    struct epaper_panel* panel = epaper_panel_open(NULL);
    struct epaper_frame* frame = epaper_picture_load(panel, argc > 1 ? argv[1] : "-", NULL);
    int failed = epaper_panel_show(panel, frame, NULL);
    if (failed)
        fprintf(stderr, "%s\n", epaper_error_message());
    epaper_frame_free(frame);
    epaper_panel_close(panel);
    return failed ? epaper_error_code() : 0;
}
