// SPDX-License-Identifier: GPL-2.0-only
#include "picture/open.h"

#include "epaper/error.h"
#include "picture/bmp.h"
#include "picture/jpeg.h"
#include "picture/module.h"
#include "picture/png_file.h"

namespace epaper {

std::unique_ptr<Decoder> open_picture(const Input& input, bool salvage) {
    const std::string start = input.first_bytes(32);
    if (start.empty())
        throw Error(Exit::BadInput, "it is empty");
    OpenDecoder* open = is_jpeg(start)  ? open_jpeg
                        : is_png(start) ? open_png
                        : is_bmp(start) ? open_bmp
                                        : module_entry<OpenDecoder>("formats");
    return open(input, salvage);
}

}  // namespace epaper
