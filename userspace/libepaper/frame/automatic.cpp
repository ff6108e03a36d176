// SPDX-License-Identifier: GPL-2.0-only
#include "frame/automatic.h"

#include "frame/exposure.h"
#include "frame/marks.h"
#include "frame/screen.h"

namespace epaper {
namespace {

/// Less contrast than this beside a photograph is the page, with ringing.
constexpr int kLeastInFringe = 28;
/// A picture that is lifted by more is certainly a scene.
constexpr float kSceneGain = 2;

class Painter {
public:
    Painter(const Picture& picture, const Palette& palette, Inks glass, const Curve& curve,
            bool scene)
        : picture_(picture),
          palette_(palette),
          solids_(palette, curve),
          regions_(picture, solids_),
          marks_(picture, regions_, solids_, scene),
          screen_(palette, glass, curve) {}

    Frame paint() {
        Frame frame(picture_.size, Ink::White);
        const auto [width, height] = frame.size;
        for (int y = 0; y < height; ++y)
            for (int x = 0; x < width;)
                x = paint_run(&frame.at(0, y), x, y);
        outline(frame);
        return frame;
    }

private:
    struct Dot {
        int x;
        int y;
        Ink ink;
        Ink outline;
    };

    /// Paints from `x` on for as long as the pixels are of one kind, and returns where it stopped.
    int paint_run(Ink* row, int x, int y) {
        const Ground* ground = &regions_.ground.at(0, y);
        const std::uint8_t* contrast = &regions_.contrast.at(0, y);
        const std::uint8_t* photo = &regions_.photo.at(0, y);
        const std::uint8_t* fringe = &regions_.fringe.at(0, y);
        // A page stays clean right up to the edge of a photograph on it.
        const auto plain = [=](int at) {
            return contrast[at] < (fringe[at] ? kLeastInFringe : Marks::kLeastContrast);
        };
        const auto is_tone = [=](int at) {
            return photo[at] || (plain(at) ? !ground[at].is_fill() : fringe[at] || !ground[at]);
        };

        const int width = picture_.size.width;
        int end = x + 1;
        if (is_tone(x)) {
            while (end < width && is_tone(end))
                ++end;
            screen_.put({&picture_.at(x, y), &picture_.at(end - 1, y) + 1}, x, y, row + x);
        } else if (plain(x)) {
            while (end < width && !photo[end] && plain(end) && ground[end].is_same_area(ground[x]))
                ++end;
            paint_fill(row, {x, end}, y, ground[x].colour());
        } else {
            paint_mark(row, x, y, marks_.at(x, y));
        }
        return end;
    }

    void paint_fill(Ink* row, Run run, int y, Rgb colour) {
        if (const auto ink = solids_.for_fill(colour)) {
            std::fill(row + run.begin, row + run.end, *ink);
        } else {
            fill_.assign(run.end - run.begin, colour);
            screen_.put(fill_, run.begin, y, row + run.begin);
        }
        const Rgb* own = &picture_.at(0, y);
        for (int x = run.begin; x < run.end; ++x)
            if (const auto exact = palette_.exact(own[x]))
                row[x] = *exact;
    }

    void paint_mark(Ink* row, int x, int y, const Mark& mark) {
        if (mark.kind == Mark::Kind::Tone) {
            screen_.put({&mark.colour, 1}, x, y, row + x);
        } else if (mark.kind == Mark::Kind::Fill) {
            paint_fill(row, {x, x + 1}, y, mark.colour);
        } else {
            const Rgb ground = regions_.ground.at(x, y).colour();
            row[x] =
                palette_.exact(picture_.at(x, y)).value_or(solids_.for_stroke(mark.colour, ground));
            const bool darker = luma(mark.colour) < luma(ground);
            if (mark.outlined)
                outlined_.push_back({x, y, row[x], darker ? palette_.white() : palette_.black()});
        }
    }

    void outline(Frame& frame) const {
        const auto [width, height] = frame.size;
        for (const Dot& dot : outlined_)
            for (int y = std::max(dot.y - 1, 0); y < std::min(dot.y + 2, height); ++y)
                for (int x = std::max(dot.x - 1, 0); x < std::min(dot.x + 2, width); ++x)
                    frame.at(x, y) = palette_.exact(picture_.at(x, y)).value_or(dot.outline);
        for (const Dot& dot : outlined_)
            frame.at(dot.x, dot.y) = dot.ink;
    }

    const Picture& picture_;
    const Palette& palette_;
    Solids solids_;
    Regions regions_;
    Marks marks_;
    Screen screen_;
    std::vector<Dot> outlined_;
    std::vector<Rgb> fill_;
};

std::optional<Frame> already_in_inks(const Picture& picture, const Palette& palette) {
    if (!std::ranges::all_of(picture.pixels, [&](Rgb colour) { return !!palette.exact(colour); }))
        return {};
    Frame frame(picture.size, Ink::White);
    std::ranges::transform(picture.pixels, frame.pixels.begin(),
                           [&](Rgb colour) { return *palette.exact(colour); });
    return frame;
}

}  // namespace

Frame dither_by_region(const Picture& picture, Inks glass, const DitherOptions& options) {
    const Curve plain = options.gamma ? power_curve(*options.gamma) : srgb_curve();
    const Palette palette(options.only.value_or(glass), plain);
    if (auto frame = already_in_inks(picture, palette))
        return std::move(*frame);
    // Dark grey ink shows a dark scene as it is, and a gamma is the user's own exposure.
    const bool metered = !options.gamma && palette.greys().size() == 2;
    const float gain = metered ? gain_for(picture, palette) : 1;
    const Curve curve = exposed(plain, gain);
    return Painter(picture, palette, glass, curve, gain > kSceneGain).paint();
}

}  // namespace epaper
