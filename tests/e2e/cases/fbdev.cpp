// SPDX-License-Identifier: GPL-2.0-only
// What the fbdev has accepted reaches the glass, whatever comes between. EPAPER_SEED chooses the
// random events, and EPAPER_FBDEV_EVENTS gives their number.
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/tiocl.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <xf86drm.h>

#include "common/error.h"
#include "common/file.h"
#include "device/sysfs.h"
#include "faults_support.h"

namespace epaper::e2e {
namespace {

/// A program that keeps a panel's fbdev open and mapped.
class FbdevProgram {
public:
    explicit FbdevProgram(const Rig& rig)
        : name_("fb" + std::to_string(rig.device().fbdev().value())),
          fd_(open_file(node(), O_RDWR)),
          pitch_(std::stoul(sysfs::read("/sys/class/graphics/" + name_ + "/stride"))),
          size_(pitch_ * rig.size().height),
          map_(::mmap(nullptr, size_, PROT_WRITE, MAP_SHARED, fd_.get(), 0)) {
        if (map_ == MAP_FAILED)
            throw os_error("cannot map " + node());
    }
    ~FbdevProgram() { ::munmap(map_, size_); }
    FbdevProgram(const FbdevProgram&) = delete;
    FbdevProgram& operator=(const FbdevProgram&) = delete;

    std::string node() const { return "/dev/" + name_; }

    /// These two pass on only the lines of `area`.
    void write(const Frame& frame, Rect area) const {
        const auto bytes = lines(frame, area);
        EXPECT_EQ(::pwrite(fd_.get(), bytes.data(), bytes.size(), area.y * pitch_),
                  std::ssize(bytes));
    }
    void store(const Frame& frame, Rect area) const {
        std::ranges::copy(lines(frame, area), static_cast<std::uint8_t*>(map_) + area.y * pitch_);
    }
    void write(const Frame& frame) const { write(frame, {0, 0, 0, frame.size.height}); }

    void blank(int level) const { EXPECT_EQ(::ioctl(fd_.get(), FBIOBLANK, level), 0); }
    void blank_by_sysfs(int level) const {
        sysfs::write("/sys/class/graphics/" + name_ + "/blank", std::to_string(level));
    }
    void set_mode() const {
        fb_var_screeninfo mode{};
        EXPECT_EQ(::ioctl(fd_.get(), FBIOGET_VSCREENINFO, &mode), 0);
        mode.activate = FB_ACTIVATE_FORCE;
        EXPECT_EQ(::ioctl(fd_.get(), FBIOPUT_VSCREENINFO, &mode), 0);
    }
    int fd() const { return fd_.get(); }

private:
    std::vector<std::uint8_t> lines(const Frame& frame, Rect area) const {
        std::vector<std::uint8_t> all(size_);
        pack(frame, Format::Xrgb8888, all, pitch_);
        return {all.begin() + area.y * pitch_, all.begin() + (area.y + area.height) * pitch_};
    }

    std::string name_;
    Fd fd_;
    std::size_t pitch_;
    std::size_t size_;
    void* map_;
};

/// TIOCL_BLANKSCREEN does at once what the console's timer does after a minute or more.
void tell_console(char request) {
    EXPECT_EQ(::ioctl(open_file("/dev/tty1", O_RDWR | O_NOCTTY).get(), TIOCLINUX, &request), 0);
}

/// Random events on a panel that has the hidden console, and a model of what its glass must show.
class FbdevStory {
public:
    FbdevStory(Rig& rig, unsigned seed) : rig_(rig), random_(seed) {
        fbdev_.emplace(rig_);
        draw(&FbdevProgram::write);
    }

    void play_one() {
        struct Event {
            const char* name;
            unsigned weight;
            void (*run)(FbdevStory&);
        };
        using S = FbdevStory&;
        static constexpr auto kEvents = std::to_array<Event>({
            {"write", 4, [](S s) { s.draw(&FbdevProgram::write); }},
            {"store", 4, [](S s) { s.draw(&FbdevProgram::store); }},
            {"reopen", 1, [](S s) { s.fbdev_.emplace(s.rig_); }},
            {"set-mode", 1, [](S s) { s.fbdev_->set_mode(); }},
            {"blank", 1, [](S s) { s.blank(&FbdevProgram::blank, FB_BLANK_POWERDOWN); }},
            {"unblank", 2, [](S s) { s.blank(&FbdevProgram::blank, FB_BLANK_UNBLANK); }},
            {"sysfs-blank", 1,
             [](S s) { s.blank(&FbdevProgram::blank_by_sysfs, FB_BLANK_NORMAL); }},
            {"sysfs-unblank", 1, [](S s) { s.blank(&FbdevProgram::blank_by_sysfs, 0); }},
            {"console-blank", 2, [](S) { tell_console(TIOCL_BLANKSCREEN); }},
            {"console-unblank", 1, [](S s) { s.unblank_console(); }},
            {"bystander", 2, [](S s) { s.toggle_bystander(); }},
            {"client-opens", 1, [](S s) { s.take_display(); }},
            {"client-shows", 2, [](S s) { s.show_by_client(); }},
            {"client-yields", 1, [](S s) { s.yield_display(); }},
            {"client-closes", 3, [](S s) { s.close_client(); }},
            {"suspend", 1, [](S s) { s.suspend(); }},
            {"rebind", 1, [](S s) { s.rebind(); }},
            {"check", 8, [](S s) { s.check(); }},
        });
        unsigned total = 0;
        for (const Event& event : kEvents)
            total += event.weight;
        const Event* event = kEvents.data();
        for (unsigned dice = random_() % total; dice >= event->weight; ++event)
            dice -= event->weight;

        history_ += std::string(" ") + event->name;
        SCOPED_TRACE("after" + history_);
        event->run(*this);
        if (!blanked_ && !master_)
            due_ = newest_;
    }

    /// `state` alone must say when the glass is ready, and nothing is drawn to help it.
    void check() {
        EXPECT_NE(rig_.wait(), "error");
        if (due_) {
            EXPECT_TRUE(shows(rig_, *due_));
        }
    }

    void rebind() {
        unbind(rig_);
        EXPECT_TRUE(shows(rig_, newest_));
        close_client();
        bystander_ = Fd();
        ASSERT_EQ(try_bind(rig_), 0);
        fbdev_.emplace(rig_);
        memory_ = Frame(rig_.size(), Ink::Black);
        blanked_ = false;
        history_ = " rebind";
    }

private:
    void draw(void (FbdevProgram::*how)(const Frame&, Rect) const) {
        const Rect area = random_rect(memory_.size, random_);
        scribble(memory_, area, rig_.palette(), random_);
        ((*fbdev_).*how)(memory_, area);
        newest_ = memory_;
    }

    void blank(void (FbdevProgram::*how)(int) const, int level) {
        ((*fbdev_).*how)(level);
        blanked_ = level != FB_BLANK_UNBLANK;
    }

    /// A program's blank takes the console with it, so a key ends both.
    void unblank_console() {
        tell_console(TIOCL_UNBLANKSCREEN);
        blanked_ = false;
    }

    /// Has the DRM node open, but not the display, so that no client's exit is the last.
    void toggle_bystander() {
        bystander_ = bystander_ ? Fd() : open_file(rig_.device().node(), O_RDWR);
        if (bystander_)
            drmDropMaster(bystander_.get());
    }

    /// Until this client draws, the fbdev may or may not get through.
    void take_display() {
        ASSERT_EQ(drmSetMaster(rig_.card().fd()), 0);
        if (!std::exchange(master_, true))
            due_.reset();
    }

    void show_by_client() {
        take_display();
        due_ = newest_ = rig_.picture(random_());
        rig_.commit(newest_);
    }

    void yield_display() {
        if (std::exchange(master_, false)) {
            EXPECT_EQ(drmDropMaster(rig_.card().fd()), 0);
        }
    }

    void close_client() {
        rig_.close();
        master_ = false;
    }

    void suspend() {
        suspend_and_resume();
        // A frame left over for after the resume would have woken the controller again.
        if (due_) {
            EXPECT_EQ(rig_.wait(), "asleep");
        }
        check();
    }

    Rig& rig_;
    std::mt19937 random_;
    std::optional<FbdevProgram> fbdev_;
    Fd bystander_;
    std::string history_;

    Frame memory_{rig_.size(), Ink::Black};
    /// The last picture that the driver accepted, from the fbdev or the client
    Frame newest_ = memory_;
    /// That picture as of the last moment at which nothing held it back, if that is known
    std::optional<Frame> due_;
    bool blanked_ = false;
    bool master_ = false;
};

class Fbdev : public testing::Test {
protected:
    Fbdev() { rig.set("autosuspend_delay_ms", "3600000"); }
    void TearDown() override { tell_console(TIOCL_UNBLANKSCREEN); }

    testing::AssertionResult comes_to_show(const Frame& frame) {
        rig.wait();
        return shows(rig, frame);
    }

    Rig rig{tiny(kSolomon) + ",speed=1000"};
};

TEST_F(Fbdev, LosesNothingInRandomEvents) {
    const long seed = parameter("EPAPER_SEED", 1);
    SCOPED_TRACE("EPAPER_SEED=" + std::to_string(seed));
    FbdevStory story(rig, seed);
    for (long left = parameter("EPAPER_FBDEV_EVENTS", 200); left > 0 && !HasFailure(); --left)
        story.play_one();
    story.rebind();
}

TEST_F(Fbdev, DrawsPastAProgramThatHasMerelyOpenedTheDisplay) {
    const FbdevProgram fbdev(rig);
    rig.card();
    fbdev.write(rig.picture());
    EXPECT_TRUE(comes_to_show(rig.picture()));
}

TEST_F(Fbdev, DoesNotKeepAClientWaitingAndDrawsOnceThatHasLeft) {
    const FbdevProgram fbdev(rig);
    rig.show(rig.picture(0));
    fbdev.write(rig.picture(1));
    EXPECT_EQ(rig.get("state"), "idle");
    rig.close();
    EXPECT_TRUE(comes_to_show(rig.picture(1)));
}

TEST_F(Fbdev, AShownConsoleHoldsBackWhileItIsBlanked) {
    const FbdevProgram fbdev(rig);
    write_file("/dev/tty1", "\033c\033[?25lText");
    rig.set("console", "1");
    rig.wait();
    const sim::Picture text = rig.sim().glass();
    EXPECT_GT(std::ranges::count(text.pixels, sim::Color::white), 0);

    tell_console(TIOCL_BLANKSCREEN);
    fbdev.write(rig.picture());
    rig.wait();
    EXPECT_EQ(rig.sim().glass(), text);
    rig.set("console", "0");
    EXPECT_TRUE(comes_to_show(rig.picture()));
}

TEST_F(Fbdev, DarkTextOnADarkConsoleCanBeRead) {
    write_file("/dev/tty1", "\033c\033[?25l");
    rig.set("console", "1");
    rig.wait();
    write_file("/dev/tty1", "\033[34mBlue\033[m");
    rig.wait();
    EXPECT_GT(std::ranges::count(rig.sim().glass().pixels, sim::Color::white), 0);
    EXPECT_EQ(rig.get("last_refresh"), "partial");
}

TEST_F(Fbdev, TextThatIsHeldBackGoesWithTheConsole) {
    write_file("/dev/tty1", "\033c\033[?25l");
    rig.set("console", "1");
    rig.show(rig.picture());
    write_file("/dev/tty1", "It scrolls.\n\n\n\n\033[L\033[H\033[2@");
    rig.set("console", "0");
    rig.close();
    EXPECT_TRUE(comes_to_show(rig.picture()));
}

TEST_F(Fbdev, AnswersWhatProgramsAsk) {
    const FbdevProgram fbdev(rig);
    fb_var_screeninfo mode{};
    std::uint32_t crtc = 0;
    ASSERT_EQ(::ioctl(fbdev.fd(), FBIOGET_VSCREENINFO, &mode), 0);
    EXPECT_EQ(::ioctl(fbdev.fd(), FBIOPAN_DISPLAY, &mode), 0);
    EXPECT_EQ(::ioctl(fbdev.fd(), FBIO_WAITFORVSYNC, &crtc), 0);
    EXPECT_EQ(::ioctl(fbdev.fd(), FBIOGET_VBLANK, &mode) ? errno : 0, ENOTTY);

    mode.bits_per_pixel = 16;
    EXPECT_EQ(::ioctl(fbdev.fd(), FBIOPUT_VSCREENINFO, &mode), 0);
    EXPECT_EQ(mode.bits_per_pixel, 32U);
    mode.yres_virtual *= 2;
    EXPECT_EQ(::ioctl(fbdev.fd(), FBIOPUT_VSCREENINFO, &mode) ? errno : 0, EINVAL);
}

TEST(FbdevMemory, IsOneBuffer) {
    const auto shared_kib = [] { return std::stol(read_table("/proc/meminfo").at("Shmem")); };
    const long before = shared_kib();
    const Rig rig("gdem133t91");
    const long buffer_kib = 4L * rig.size().width * rig.size().height / 1024;
    EXPECT_LT(shared_kib() - before, buffer_kib / 2);
}

// The timer cannot be set to less than a minute.
TEST(FaultsAtLength, AHiddenConsolesTimerHoldsNothingBack) {
    Rig rig(tiny(kSolomon));
    const FbdevProgram fbdev(rig);
    write_file("/dev/tty1", "\033[9;1]");
    const Fd terminal = open_file("/dev/tty1", O_RDWR | O_NOCTTY);
    const auto blanked = [&] {
        char request = TIOCL_BLANKEDSCREEN;
        return ::ioctl(terminal.get(), TIOCLINUX, &request) > 0;
    };
    EXPECT_TRUE(eventually(blanked, 2 * kPatience));
    fbdev.write(rig.picture());
    rig.wait();
    EXPECT_TRUE(shows(rig, rig.picture()));
    write_file("/dev/tty1", "\033[9;0]\033[13]");
}

}  // namespace
}  // namespace epaper::e2e
