// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/svg/links.h"

#include <glib.h>
#include <libxml/parser.h>

#include <filesystem>
#include <map>

#include "picture/limits.h"

namespace epaper {
namespace {

namespace fs = std::filesystem;
using Text = std::unique_ptr<char, void (*)(void*)>;

/// librsvg keeps each picture as text, as a file and as pixels.
constexpr int kCopiesOfPng = 6;

const xmlChar* xml(const char* text) {
    return reinterpret_cast<const xmlChar*>(text);
}

bool is(const xmlNode* node, const char* name) {
    return xmlStrEqual(node->name, xml(name));
}

/// Takes over a string of libxml2's, without the space around it.
std::string trimmed(xmlChar* value) {
    const Text owner(reinterpret_cast<char*>(value), xmlFree);
    return owner ? g_strstrip(owner.get()) : "";
}

std::string unescaped(const std::string& text) {
    const Text plain(g_uri_unescape_string(text.c_str(), nullptr), g_free);
    return plain ? plain.get() : text;
}

Input from_data_uri(const std::string& uri) {
    const std::size_t comma = std::min(uri.find(','), uri.size() - 1);
    std::string bytes = unescaped(uri.substr(comma + 1));
    if (gsize length = 0; bytes.size() > 1 && uri.substr(0, comma).ends_with(";base64")) {
        g_base64_decode_inplace(bytes.data(), &length);
        bytes.resize(length);
    }
    return {.bytes = std::move(bytes)};
}

/// As for librsvg, a drawing may use only the files in its own folder and below.
std::string linked_file(const std::string& link, const std::string& drawing) {
    std::string name = link.substr(0, link.find_first_of("#?"));
    if (name.starts_with("file:"))
        name.erase(0, name.starts_with("file://") ? 7 : 5);
    else if (g_uri_peek_scheme(name.c_str()) || name.starts_with("//"))
        throw Error(Exit::BadInput, "nothing is fetched from the network");
    if (drawing.empty())
        throw Error(Exit::BadInput, "a drawing from a pipe has no files beside it");
    std::error_code failure;
    const fs::path folder = fs::canonical(fs::absolute(drawing).parent_path(), failure);
    const fs::path file = fs::canonical(folder / unescaped(name), failure);
    if (failure)
        throw Error(Exit::BadInput, failure.message());
    if (*file.lexically_relative(folder).begin() == ".." || !fs::is_regular_file(file, failure))
        throw Error(Exit::BadInput, "it is no file in the drawing's folder or below");
    return file;
}

class Linker {
public:
    Linker(const std::string& path, bool salvage,
           const std::function<Inset(const Input&)>& inset_of)
        : path_(path), salvage_(salvage), inset_of_(inset_of) {}

    /// Returns whether anything under `root` has changed.
    bool walk(xmlNode* root) {
        for (xmlNode* node = root; node; node = following(node, root))
            visit(node);
        return changed_;
    }

private:
    static xmlNode* following(xmlNode* node, const xmlNode* root) {
        xmlNode* next = is(node, "foreignObject") ? nullptr : xmlFirstElementChild(node);
        for (; !next && node != root; node = node->parent)
            next = xmlNextElementSibling(node);
        return next;
    }

    void visit(xmlNode* node) {
        const bool html = is(node, "foreignObject") && !is(node->parent, "switch");
        if ((html || is(node, "flowRoot")) && !salvage_ &&
            !trimmed(xmlNodeGetContent(node)).empty())
            refuse("the text in <" + std::string(reinterpret_cast<const char*>(node->name)) + ">",
                   "only <text> is supported");

        const bool picture = is(node, "image") || is(node, "feImage");
        xmlAttr* href = picture || is(node, "use") ? xmlHasProp(node, xml("href")) : nullptr;
        const std::string link = href ? trimmed(xmlGetProp(node, xml("href"))) : "";
        if (link.empty() || link.starts_with('#'))
            return;
        const bool data = link.starts_with("data:");
        try {
            const Input input = data ? from_data_uri(link) : Input{linked_file(link, path_)};
            // librsvg itself follows a link to a part of another drawing.
            if (is(node, "image") || (picture && (data || link.find('#') == std::string::npos)))
                embed(node, href, link, input);
        } catch (const Error& error) {
            const std::string what = data ? "a picture inside it" : "'" + link + "'";
            const std::string why = error.what();
            if (!salvage_ && error.code() == Exit::Unsupported)
                throw Error(error.code(), "cannot draw " + what + ": " + why);
            if (!salvage_)
                refuse(what, why.substr(0, why.find('\n')));
            changed_ |= xmlRemoveProp(href) == 0;
        }
    }

    void embed(xmlNode* node, const xmlAttr* href, const std::string& link, const Input& input) {
        auto known = insets_.find(link);
        if (known == insets_.end())
            known = insets_.emplace(link, inset_of_(input)).first;
        const auto& [png, size] = known->second;
        require_memory(kCopiesOfPng * std::ssize(png));
        const Text coded(g_base64_encode(reinterpret_cast<const guchar*>(png.data()), png.size()),
                         g_free);
        const std::string uri = std::string("data:image/png;base64,") + coded.get();
        xmlSetNsProp(node, href->ns, xml("href"), xml(uri.c_str()));
        if (is(node, "image") && !xmlHasProp(node, xml("width")) &&
            !xmlHasProp(node, xml("height"))) {
            xmlSetProp(node, xml("width"), xml(std::to_string(size.width).c_str()));
            xmlSetProp(node, xml("height"), xml(std::to_string(size.height).c_str()));
        }
        changed_ = true;
    }

    [[noreturn]] static void refuse(const std::string& what, const std::string& why) {
        throw Error(Exit::BadInput, "cannot draw " + what + ": " + why +
                                        "\nWith the option 'salvage', the rest is drawn.");
    }

    const std::string& path_;
    bool salvage_;
    const std::function<Inset(const Input&)>& inset_of_;
    std::map<std::string, Inset> insets_;
    bool changed_ = false;
};

}  // namespace

std::string self_contained(const std::string& text, const std::string& path, bool salvage,
                           const std::function<Inset(const Input&)>& inset_of) {
    const int options = XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                        (may_lift_limits(text) ? XML_PARSE_HUGE : 0);
    const std::unique_ptr<xmlDoc, void (*)(xmlDoc*)> document(
        xmlReadMemory(text.data(), static_cast<int>(text.size()), nullptr, nullptr, options),
        xmlFreeDoc);
    if (!document) {
        const xmlError* error = xmlGetLastError();
        if (!error || !error->message || error->code == XML_ERR_NO_MEMORY)
            throw std::bad_alloc();
        throw Error(Exit::Failure, "line " + std::to_string(error->line) + ": " +
                                       trimmed(xmlStrdup(xml(error->message))));
    }
    if (!Linker(path, salvage, inset_of).walk(xmlDocGetRootElement(document.get())))
        return text;
    xmlChar* dump = nullptr;
    int length = 0;
    xmlDocDumpMemoryEnc(document.get(), &dump, &length, "UTF-8");
    return dump ? trimmed(dump) : throw std::bad_alloc();
}

}  // namespace epaper
