// SPDX-License-Identifier: LGPL-2.1-or-later
#include "device/card.h"

#include <fcntl.h>
#include <xf86drm.h>

#include <memory>
#include <vector>

#include "common/error.h"

namespace epaper {
namespace {

template <typename T>
auto owned(T* object, void (*release)(T*)) {
    if (!object)
        throw os_error("cannot query the display");
    return std::unique_ptr<T, void (*)(T*)>(object, release);
}

/// A property blob. An empty one has id 0, which clears a property.
class Blob {
public:
    Blob(int fd, std::span<const std::byte> data) : fd_(fd) {
        if (!data.empty() && drmModeCreatePropertyBlob(fd, data.data(), data.size(), &id_))
            throw os_error("cannot create a DRM property");
    }
    Blob(const Blob&) = delete;
    Blob& operator=(const Blob&) = delete;
    ~Blob() {
        if (id_)
            drmModeDestroyPropertyBlob(fd_, id_);
    }
    std::uint32_t id() const { return id_; }

private:
    int fd_;
    std::uint32_t id_ = 0;
};

Fd open_node(const std::string& node) {
    Fd fd(::open(node.c_str(), O_RDWR | O_CLOEXEC));
    if (fd)
        return fd;
    if (errno == EACCES || errno == EPERM)
        throw Error(
            Exit::Permission,
            "no permission to open " + node +
                "\nUse sudo, or join group video ('sudo adduser $USER video') and log in again.");
    if (errno == ENOENT)
        throw Error(
            Exit::NoPanel,
            node + " is missing\nA container must be given that device, under the same name.");
    throw os_error("cannot open " + node, Exit::NoPanel);
}

void become_master(int fd, const std::string& node) {
    if (!drmIsMaster(fd) && drmSetMaster(fd))
        throw Error(Exit::Busy,
                    "another program holds the display\nStop it or wait for it; 'sudo fuser -v " +
                        node + "' names it.");
}

}  // namespace

Card::Card(std::string node) : node_(std::move(node)), fd_(open_node(node_)) {
    if (drmSetClientCap(fd(), DRM_CLIENT_CAP_ATOMIC, 1))
        throw os_error(node_ + " has no atomic mode setting");
    const auto resources = owned(drmModeGetResources(fd()), drmModeFreeResources);
    const auto planes = owned(drmModeGetPlaneResources(fd()), drmModeFreePlaneResources);
    if (resources->count_connectors != 1 || resources->count_crtcs != 1 ||
        planes->count_planes != 1)
        throw Error(Exit::NoPanel, node_ + " is not an e-paper panel");
    connector_ = resources->connectors[0];
    crtc_ = resources->crtcs[0];
    plane_ = planes->planes[0];
    for (const std::uint32_t object : {connector_, crtc_, plane_})
        learn_properties(object);

    become_master(fd(), node_);
    const auto probed = owned(drmModeGetConnector(fd(), connector_), drmModeFreeConnector);
    if (probed->count_modes == 0)
        throw Error(Exit::NoPanel, node_ + " has no mode");
    mode_ = probed->modes[0];
}

void Card::learn_properties(std::uint32_t object) {
    const auto all = owned(drmModeObjectGetProperties(fd(), object, DRM_MODE_OBJECT_ANY),
                           drmModeFreeObjectProperties);
    for (const std::uint32_t id : std::span(all->props, all->count_props))
        properties_[{object, owned(drmModeGetProperty(fd(), id), drmModeFreeProperty)->name}] = id;
}

std::uint32_t Card::property(std::uint32_t object, const std::string& name) const {
    const auto found = properties_.find({object, name});
    if (found == properties_.end())
        throw Error(Exit::Failure, node_ + " lacks the property " + name);
    return found->second;
}

void Card::commit(const Framebuffer& buffer, std::span<const Rect> damage, int x, int y) {
    std::vector<drm_mode_rect> clips;
    for (const Rect& area : damage)
        clips.push_back({area.x, area.y, area.x + area.width, area.y + area.height});
    const Blob clips_blob(fd(), std::as_bytes(std::span(clips)));
    const Blob mode_blob(fd(), std::as_bytes(std::span(&mode_, 1)));

    const auto request = owned(drmModeAtomicAlloc(), drmModeAtomicFree);
    const auto set = [&](std::uint32_t object, const char* name, std::uint64_t value) {
        if (drmModeAtomicAddProperty(request.get(), object, property(object, name), value) < 0)
            throw std::bad_alloc();
    };
    const auto fixed_point = [](int value) { return static_cast<std::uint64_t>(value) << 16; };
    set(connector_, "CRTC_ID", crtc_);
    set(crtc_, "MODE_ID", mode_blob.id());
    set(crtc_, "ACTIVE", 1);
    set(plane_, "FB_ID", buffer.id());
    set(plane_, "CRTC_ID", crtc_);
    set(plane_, "SRC_X", fixed_point(x));
    set(plane_, "SRC_Y", fixed_point(y));
    set(plane_, "SRC_W", fixed_point(mode_.hdisplay));
    set(plane_, "SRC_H", fixed_point(mode_.vdisplay));
    set(plane_, "CRTC_X", 0);
    set(plane_, "CRTC_Y", 0);
    set(plane_, "CRTC_W", mode_.hdisplay);
    set(plane_, "CRTC_H", mode_.vdisplay);
    set(plane_, "FB_DAMAGE_CLIPS", clips_blob.id());
    if (drmModeAtomicCommit(fd(), request.get(), DRM_MODE_ATOMIC_ALLOW_MODESET, nullptr))
        throw os_error(node_ + " refused the frame",
                       errno == ENODEV ? Exit::NoPanel : Exit::Failure);
}

}  // namespace epaper
