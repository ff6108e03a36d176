// SPDX-License-Identifier: GPL-2.0-only
#include "commands/picture_library.h"

#include <dlfcn.h>

#include "epaper/error.h"

namespace epaper {
namespace {

void* loaded(void* result) {
    if (!result)
        throw Error(Exit::Failure,
                    std::string("cannot load the library for pictures and text: ") + dlerror());
    return result;
}

PictureLibrary load() {
    // From libepaper's folder, so that two installations cannot mix.
    Dl_info libepaper{};
    std::string path = dladdr(epaper_version(), &libepaper) ? libepaper.dli_fname : "";
    path = path.substr(0, path.rfind('/') + 1) + PICTURE_SONAME;
    void* library = loaded(dlopen(path.c_str(), RTLD_LAZY));

    PictureLibrary functions{};
    const auto find = [&]<typename Function>(Function& function, const char* name) {
        function = reinterpret_cast<Function>(loaded(dlsym(library, name)));
    };
    find(functions.load, "epaper_picture_load");
    find(functions.text, "epaper_picture_text");
    find(functions.save, "epaper_picture_save");
    return functions;
}

}  // namespace

const PictureLibrary& picture_library() {
    static const PictureLibrary library = load();
    return library;
}

}  // namespace epaper
