// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/text.h"

#include "tokens.h"
#include "waveform/digest.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <optional>
#include <span>

namespace epaper::waveform {
namespace {

using Tokens = std::span<const Token>;
/// Macros that stand for one word. The word is empty if the macro is anything else, or has
/// several meanings.
using Macros = std::map<std::string, std::string, std::less<>>;

constexpr std::string_view openers = "{[(";
constexpr std::string_view closers = "}])";

[[noreturn]] void refuse(const Token& token, std::string_view why) {
    throw Refused(fmt::format("line {}: '{:.40}' {}", token.line, token.text, why));
}

std::optional<unsigned> number(std::string_view digits, int base) {
    unsigned value = 0;
    const auto* const last = std::to_address(digits.end());
    const auto [end, error] = std::from_chars(std::to_address(digits.begin()), last, value, base);
    if (error != std::errc{} || end != last)
        return std::nullopt;
    return value;
}

bool has_prefix(std::string_view word, std::string_view letters) {
    return word.size() > 2 && word[0] == '0' && letters.find(word[1]) != std::string_view::npos;
}

std::uint8_t c_byte(const Token& token, const Macros& macros) {
    std::string_view word = token.text;
    if (word.starts_with('#'))
        refuse(token, "stands inside the table; keep only the lines that apply");
    if (const auto macro = macros.find(word); macro != macros.end()) {
        if (macro->second.empty())
            refuse(token, "is not defined as one number; write its value here");
        word = macro->second;
    }
    word = word.substr(0, word.find_last_not_of("uUlL") + 1);

    auto value = number(word, 10);
    if (has_prefix(word, "xX"))
        value = number(word.substr(2), 16);
    else if (has_prefix(word, "bB"))
        value = number(word.substr(2), 2);
    else if (value.value_or(0) > 7 && word.starts_with('0'))
        refuse(token, "could be octal, decimal or hexadecimal; write it with 0x");

    if (!value)
        refuse(token, "is not a number such as 0x4A or 74");
    if (*value > UINT8_MAX)
        refuse(token, "does not fit in a byte");
    return static_cast<std::uint8_t>(*value);
}

/// Reads 4A, 4Ah, \x4A or a run such as 4A00FF. Insisting on pairs keeps decimal lists out.
void append_hex(Bytes& bytes, const Token& token) {
    std::string_view digits = token.text;
    if (digits.size() == 3 && digits.starts_with('x'))
        digits.remove_prefix(1);
    else if (digits.size() == 3 && (digits.ends_with('h') || digits.ends_with('H')))
        digits.remove_suffix(1);

    for (; !digits.empty(); digits.remove_prefix(2)) {
        const auto value = number(digits.substr(0, 2), 16);
        if (!value || digits.size() < 2) {
            refuse(token,
                   "is not hexadecimal with two digits a byte; "
                   "put decimal numbers in an array, as in lut = { 128, 64 }");
        }
        bytes.push_back(static_cast<std::uint8_t>(*value));
    }
}

Table read_list(std::vector<Token> tokens) {
    // A spreadsheet may quote its cells.
    std::erase_if(tokens, [](const Token& t) { return t.is_any_of("\"") && t.quoted.empty(); });
    for (Token& token : tokens)
        if (token.is_any_of("\""))
            token.text = token.quoted;
    // With a 0x anywhere this is the body of an array, in which 10 means ten.
    const bool c_numbers =
        std::ranges::any_of(tokens, [](const Token& t) { return has_prefix(t.text, "xX"); });
    Table table;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const Token& token = tokens[at];
        if (token.is_any_of(",;\\{}[]"))
            continue;
        // A spreadsheet's gap may stand for zero, or for nothing.
        if (at >= 2 && tokens[at - 2].line == token.line && tokens[at - 2].is_any_of(",;") &&
            tokens[at - 1].is_any_of(",;"))
            refuse(token, "follows an empty cell; write 00 there, or remove the cell");
        if (table.bytes.empty())
            table.line = token.line;
        if (c_numbers)
            table.bytes.push_back(c_byte(token, {}));
        else
            append_hex(table.bytes, token);
    }
    if (table.bytes.empty())
        throw Refused("no array and no bytes found");
    return table;
}

/// Follows #define, and as much of #if as needs no evaluation.
class Preprocessor {
public:
    [[nodiscard]] const Macros& macros() const { return macros_; }
    [[nodiscard]] bool is_disabled() const { return is_in(Branch::disabled); }

    /// `line` is what follows the directive.
    void take(std::string_view directive, Tokens line) {
        if (directive == "#define") {
            define(line);
        } else if (directive.starts_with("#if")) {
            enter(directive == "#if" ? branch_for(line) : Branch::unknown, Branch::disabled);
        } else if (!open_.empty()) {
            const Branch earlier = leave();
            if (directive != "#endif")
                enter(directive == "#else" ? Branch::taken : branch_for(line), earlier);
        }
    }

private:
    enum class Branch : std::uint8_t { disabled, unknown, taken };
    struct Open {
        Branch branch;
        /// The likeliest of its #if's branches so far.
        Branch likeliest;
        /// For a disabled branch, whose macros hold only for its own arrays.
        Macros before;
    };

    static Branch branch_for(Tokens condition) {
        if (condition.size() != 1 || !condition[0].is_any_of("01"))
            return Branch::unknown;
        return condition[0].text == "1" ? Branch::taken : Branch::disabled;
    }

    [[nodiscard]] bool is_in(Branch branch) const {
        return std::ranges::count(open_, branch, &Open::branch) != 0;
    }

    void enter(Branch branch, Branch earlier) {
        constexpr std::size_t deepest = 64;
        const Branch likeliest = std::max(branch, earlier);
        if (earlier != Branch::disabled)
            branch = earlier == Branch::taken ? Branch::disabled : std::min(branch, earlier);
        if (open_.size() == deepest)
            throw Refused("#if is nested too deeply");
        open_.push_back({branch, likeliest, {}});
    }

    Branch leave() {
        const Open last = std::move(open_.back());
        open_.pop_back();
        for (const auto& [name, word] : last.before)
            macros_[name] = word;
        return last.likeliest;
    }

    void define(Tokens line) {
        if (line.empty())
            return;
        auto body = line.subspan(1);
        if (body.size() == 3 && body.front().is_any_of("(") && body.back().is_any_of(")"))
            body = body.subspan(1, 1);
        const std::string& name = line.front().text;
        const auto word = body.size() == 1 ? body.front().text : "";

        const auto [macro, added] = macros_.try_emplace(name);
        const auto disabled =
            std::ranges::find(open_.rbegin(), open_.rend(), Branch::disabled, &Open::branch);
        if (disabled != open_.rend())
            disabled->before.emplace(name, macro->second);
        const bool is_certain = added || !is_in(Branch::unknown) || macro->second == word;
        macro->second = is_certain ? word : "";
    }

    Macros macros_;
    std::vector<Open> open_;
};

/// Python's b"\x80P", in which a character may stand for itself.
void read_bytes_literal(const Token& token, Table& table) {
    constexpr std::string_view letters = "\\'\"abfnrtv0";
    constexpr std::string_view values{"\\'\"\a\b\f\n\r\t\v\0", letters.size()};
    for (std::string_view text = token.quoted; !text.empty();) {
        std::optional<unsigned> value = static_cast<unsigned char>(text[0]);
        std::size_t length = 1;
        if (text.starts_with("\\x")) {
            length = 4;
            value = text.size() < length ? std::nullopt : number(text.substr(2, 2), 16);
        } else if (text[0] == '\\') {
            length = 2;
            const auto at = text.size() < length ? letters.npos : letters.find(text[1]);
            const bool is_octal = text.starts_with("\\0") && number(text.substr(2, 1), 8);
            value =
                at == letters.npos || is_octal ? std::nullopt : std::optional<unsigned>(values[at]);
        }
        if (!value) {
            table.problem = fmt::format("line {}: '{}' is not a byte such as \\x4A", token.line,
                                        text.substr(0, 4));
            return;
        }
        table.bytes.push_back(static_cast<std::uint8_t>(*value));
        text.remove_prefix(length);
    }
}

bool is_string(Tokens tokens, std::size_t at) {
    return at < tokens.size() && tokens[at].is_any_of("\"'");
}

/// Whether the tokens begin with a dictionary's key, as in "black": [...].
bool is_key(Tokens tokens) {
    return is_string(tokens, 0) && tokens.size() > 2 && tokens[1].is_any_of(":");
}

/// Removes b"..." from the start of the tokens, with the parts that Python joins to it.
bool take_bytes_literal(Tokens& rest, Table& table) {
    auto parts = rest.subspan(!rest.empty() && rest[0].is_any_of("(") ? 1 : 0);
    const auto has_part = [&] { return is_string(parts, 1) && parts[0].text == "b"; };
    if (!has_part())
        return false;
    for (; has_part(); parts = parts.subspan(2))
        read_bytes_literal(parts[1], table);
    rest = parts;
    return true;
}

/// Finds the name in "NAME =", "NAME[153] PROGMEM =" or "NAME: [u8; 153] =", given what stands
/// before the equals sign.
std::string array_name(Tokens before) {
    constexpr std::size_t longest_declaration = 32;
    before = before.last(std::min(before.size(), longest_declaration));
    std::string name;
    bool in_brackets = false;
    bool before_brackets = false;
    for (auto token = before.rbegin(); token != before.rend(); ++token) {
        if (token->line != before.back().line || (!in_brackets && token->is_any_of(";{}=")))
            break;
        if (token->is_any_of("[]")) {
            in_brackets = token->is_any_of("]");
            before_brackets = true;
        } else if (token->is_word() && !in_brackets) {
            if (before_brackets)
                return token->text;
            if (name.empty())
                name = token->text;
        }
    }
    return name;
}

/// Removes what may stand between the equals sign and an array; false if no array follows.
bool skip_to_array(Tokens& rest) {
    if (!rest.empty() &&
        (rest[0].text == "&" || rest[0].text == "bytes" || rest[0].text == "bytearray"))
        rest = rest.subspan(1);
    if (rest.size() < 3 || !rest[0].is_any_of(openers) || is_key(rest.subspan(1)))
        return false;
    // A parenthesis opens a Python tuple, but far more often an expression.
    return !rest[0].is_any_of("(") || rest[1].is_any_of(openers) || rest[2].is_any_of(",");
}

/// Removes the array at the start of the tokens. Nested rows are joined.
void read_array(Tokens& rest, const Macros& macros, Table& table) {
    for (int depth = 0; !rest.empty();) {
        const auto& token = rest.front();
        rest = rest.subspan(1);
        if (token.is_any_of(openers)) {
            ++depth;
        } else if (token.is_any_of(closers)) {
            if (--depth == 0)
                return;
        } else if (!token.is_any_of(",\\") && table.problem.empty()) {
            try {
                table.bytes.push_back(c_byte(token, macros));
            } catch (const Refused& error) {
                table.problem = error.what();
            }
        }
    }
    table.problem = fmt::format("line {}: the array never ends", table.line);
}

std::vector<Table> arrays_in(Tokens all) {
    std::vector<Table> tables;
    Preprocessor preprocessor;

    for (Tokens rest = all; !rest.empty();) {
        const auto before = all.first(all.size() - rest.size());
        const auto& token = rest.front();
        const bool has_key = is_key(rest);
        rest = rest.subspan(has_key ? 2 : 1);
        if (token.text.starts_with('#')) {
            const auto end =
                std::ranges::find_if(rest, [&](const Token& t) { return t.line != token.line; });
            preprocessor.take(token.text, {rest.begin(), end});
            // In Python it may be a comment, and in C no array stands on such a line.
            rest = {end, rest.end()};
        } else if (has_key || token.text == "=") {
            Table table{.line = token.line, .disabled = preprocessor.is_disabled()};
            if (!take_bytes_literal(rest, table)) {
                if (!skip_to_array(rest))
                    continue;
                read_array(rest, preprocessor.macros(), table);
            }
            table.name = has_key ? token.quoted : array_name(before);
            tables.push_back(std::move(table));
        }
    }
    return tables;
}

}  // namespace

std::vector<Table> read_arrays(std::string_view file) {
    return arrays_in(tokenise(file));
}

std::vector<Table> read_tables(std::string_view file) {
    const auto all = tokenise(file);
    auto tables = arrays_in(all);
    if (tables.empty())
        tables.push_back(read_list(all));
    return tables;
}

std::string list_tables(const std::vector<Table>& tables, bool with_digests) {
    std::string text;
    for (int position = 1; const auto& table : tables) {
        text +=
            fmt::format("{:3}  {}: ", position++, table.name.empty() ? "(no name)" : table.name);
        if (table.problem.empty())
            text += fmt::format("{} bytes, line {}{}{}\n", table.bytes.size(), table.line,
                                table.disabled ? ", under #if 0" : "",
                                with_digests ? ", " + sha256(table.bytes) : "");
        else
            text += fmt::format("unusable, {}\n", table.problem);
    }
    return text;
}

std::vector<std::string> split_at_commas(std::string_view text) {
    std::vector<std::string> parts(1);
    for (const char c : text) {
        if (c == ',')
            parts.emplace_back();
        else
            parts.back() += c;
    }
    return parts;
}

std::vector<Table> pick_tables(const std::vector<Table>& tables,
                               const std::vector<std::string>& wanted) {
    std::vector<Table> picked;
    for (const auto& name : wanted) {
        std::vector<const Table*> matches;
        for (unsigned position = 1; const auto& table : tables) {
            if (number(name, 10) == position++ || table.name == name)
                matches.push_back(&table);
        }
        if (matches.size() > 1 && !std::ranges::all_of(matches, &Table::disabled))
            std::erase_if(matches, [](const Table* table) { return table->disabled; });
        if (matches.size() != 1) {
            auto list = list_tables(tables);
            list.pop_back();
            throw Refused(fmt::format("{} is called '{}'; choose by name or number from:\n{}",
                                      matches.empty() ? "no array" : "more than one array", name,
                                      list));
        }
        if (!matches.front()->problem.empty())
            throw Refused(matches.front()->problem);
        picked.push_back(*matches.front());
    }
    return picked;
}

}  // namespace epaper::waveform
