// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/helper/client.h"

#include "picture/helper/channel.h"
#include "picture/helper/process.h"
#include "picture/limits.h"

namespace epaper::helper {
namespace {

class RemoteDecoder : public Decoder, private Process, private Channel {
public:
    RemoteDecoder(const std::string& program, const Input& input, bool salvage)
        : Process(program, input.path), Channel(socket()) {
        converse([&] {
            try {
                send(salvage);
                send_text(input.path);
                send_text(input.bytes);
                flush();
            } catch (const Broken&) {  // NOLINT(bugprone-empty-catch): it may have said why
            }
            expect(Reply::Header);
            const auto [size, shape, orientation, transparent] = receive<Description>();
            if (orientation < 1 || orientation > 8)
                throw Broken{};
            header_ = {.size = sound(size), .orientation = orientation};
            header_.transparent = transparent != 0;
            if (shape != Size{})
                header_.shape = sound(shape);
        });
    }

    void decode(const Placement& wanted, Rows& rows) override {
        converse([&] {
            send(wanted);
            send(backdrop);
            flush();
            expect(Reply::Begin);
            const Size size = sound(receive<Size>());
            if (header_.shape && size != wanted.window)
                throw Broken{};
            check_limits(size, 0);
            std::vector<Rgb> row(size.width);
            rows.begin(size);
            for (int y = 0; y < size.height; ++y) {
                expect(Reply::Row);
                receive_bytes(row.data(), sizeof(Rgb) * row.size());
                rows.put(row);
            }
            expect(Reply::End);
            header_.profile = receive_text();
        });
    }

private:
    bool peer_lives() override { return lives(); }

    template <typename Steps>
    void converse(const Steps& steps) {
        try {
            steps();
        } catch (const Broken&) {
            throw obituary();
        }
    }

    static Size sound(Size size) {
        return size.width > 0 && size.height > 0 ? size : throw Broken{};
    }

    void expect(Reply wanted) {
        const auto reply = receive<Reply>();
        if (reply == Reply::NoMemory)
            throw std::bad_alloc();
        if (reply == Reply::Refusal) {
            const auto status = receive<Exit>();
            if (status > Exit::Ok && status <= Exit::Unsupported)
                throw Error(status, receive_text());
        }
        if (reply != wanted)
            throw Broken{};
    }
};

}  // namespace

std::unique_ptr<Decoder> open_with(const std::string& program, const Input& input, bool salvage) {
    return std::make_unique<RemoteDecoder>(program, input, salvage);
}

}  // namespace epaper::helper
