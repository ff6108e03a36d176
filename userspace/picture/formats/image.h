// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <vips/vips.h>

#include <memory>
#include <string>

#include "common/error.h"
#include "frame/frame.h"

// A thin owner over libvips' C interface, private to this folder.
namespace epaper::vips {

struct Unref {
    void operator()(void* object) const { g_object_unref(object); }
};
template <typename T>
using Ref = std::unique_ptr<T, Unref>;
using Image = Ref<VipsImage>;

/// Starts the library, once.
void start();

/// Adds the loaders that libvips keeps in plug-ins: HEIF, JPEG XL, PDF and ImageMagick's.
void load_plugins();

/// Takes libvips' pending messages as one line.
std::string take_messages();

/// Owns the result of a libvips call, or throws its messages if there is none.
Image checked(VipsImage* image);

/// Calls an operation of the usual shape: input, output, arguments, then optional name-value pairs.
template <typename Operation, typename... Arguments>
Image call(Operation operation, const Image& in, Arguments... arguments) {
    VipsImage* out = nullptr;
    return checked(operation(in.get(), &out, arguments..., nullptr) ? nullptr : out);
}

/// Runs the pipeline that leads to `image` and keeps the pixels.
Image in_memory(const Image& image);

inline Size size_of(const Image& image) {
    return {image->Xsize, image->Ysize};
}

/// The embedded ICC profile; empty if there is none.
std::string_view profile_of(const Image& image);

/// An integer of the metadata, or `otherwise`.
int field(const Image& image, const char* name, int otherwise);

}  // namespace epaper::vips
