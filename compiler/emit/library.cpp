#include "compiler/emit/library.h"

#include <algorithm>
#include <cctype>
#include <numeric>

#include "compiler/emit/c_text.h"
#include "compiler/emit/library_header.h"
#include "compiler/emit/library_names.h"
#include "compiler/source/embedded.h"
#include "runtime/text/ascii.h"

namespace kiln::emit {
namespace {

// How values of a declared type cross into C. In `datum`, $ stands for an argument.
struct Crossing {
  std::string_view declared;
  std::string_view c_type;
  std::string_view datum;
  std::string_view result;
};

constexpr std::string_view string_datum = "{KL_DATUM_STRING, 0, 0, $, 0}";
constexpr Crossing plain_crossings[] = {
    {"boolean", "bool ", "{KL_DATUM_BOOL, $, 0, 0, 0}", "given.integer != 0"},
    {"long", "int64_t ", "{KL_DATUM_INT, $, 0, 0, 0}", "given.integer"},
    {"double", "double ", "{KL_DATUM_FLOAT, 0, $, 0, 0}", "given.number"},
    {"string", "const char *", string_datum, "given.text"},
    {"decimal", "const char *", string_datum, "given.text"},
    {"datetime", "const char *", string_datum, "given.text"},
};
constexpr Crossing general_crossing = {
    "", "@name@_value ", "{$.kind, $.integer, $.number, $.text, $.size}",
    "@name@_of((@name@_kind)given.kind, given.integer, given.number, given.text, given.size)"};

const Crossing& crossing_of(std::string_view type) {
  const auto* found = std::ranges::find(plain_crossings, type, &Crossing::declared);
  return found != std::end(plain_crossings) ? *found : general_crossing;
}

std::string replaced(std::string_view text, std::string_view mark, std::string_view by) {
  std::string out;
  for (std::size_t at = text.find(mark); at != std::string_view::npos; at = text.find(mark)) {
    out.append(text.substr(0, at)).append(by);
    text.remove_prefix(at + mark.size());
  }
  return out.append(text);
}

// Nothing in it can end the comment, nest another, or join two lines.
std::string comment(std::string_view text) {
  std::string safe;
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  for (const char c : text.substr(0, text.find_last_not_of(" \t\r\n") + 1)) {
    const char last = safe.empty() ? ' ' : safe.back();
    if ((last == '*' && c == '/') || (last == '/' && c == '*') || (last == '?' && c == '?')) safe += ' ';
    if (c == '\n') {
      safe += "\n * ";
    } else if (c != '\r') {
      safe += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return safe.empty() ? "" : "/* " + safe + " */\n";
}

int slot_or_none(std::optional<std::uint32_t> global) { return global ? static_cast<int>(*global) : -1; }

class LibraryWriter {
 public:
  LibraryWriter(const ir::Program& program, const std::string& name)
      : program_(program), name_(name), capitals_(name) {
    std::ranges::transform(name, capitals_.begin(), ascii::to_upper);
    for (const char* own : {"open", "close", "error", "call_json"})
      symbols_.push_back(names_.take(name + "_" + own));
    // Every export's name starts with the library's, so these take none of them.
    for (const char* own : {"open_limited", "limit_time", "limit_memory"})
      symbols_.push_back(names_.take(cat("kiln_", name, "_", own)));
    for (const char* own : {"status", "kind", "value", "of"}) names_.take(name + "_" + own);
  }

  LibrarySource write(bool is_self_contained) {
    name_members();
    for (unsigned index = 0; index < program_.interface.size(); ++index) write_member(index);
    const std::string header = cat(named(library_header_opening), declarations_, library_header_closing);

    CSource code = emit_c(program_, {.is_self_contained = is_self_contained,
                                     .may_split = is_self_contained,
                                     .is_interruptible = true,
                                     .program_symbol = name_ + "_kiln_program"});
    code.text += is_self_contained ? embedded_file("include/kiln/internal/library.h")
                                   : "\n#include <kiln/internal/library.h>\n";
    code.text += cat("\n", header, "\n", tables(), named(R"(
@name@ *@name@_open(void) { return (@name@ *)kl_instance_open_v1(&kl_this_module); }
@name@ *kiln_@name@_open_limited(double kl_seconds, size_t kl_bytes) {
  return (@name@ *)kl_instance_open_limited(&kl_this_module, kl_seconds, kl_bytes);
}
@name@_status kiln_@name@_limit_time(@name@ *kl_self, double kl_seconds) {
  return (@name@_status)kl_instance_limit_time((kl_instance *)kl_self, kl_seconds);
}
@name@_status kiln_@name@_limit_memory(@name@ *kl_self, size_t kl_bytes) {
  return (@name@_status)kl_instance_limit_memory((kl_instance *)kl_self, kl_bytes);
}
void @name@_close(@name@ *kl_self) { kl_instance_close((kl_instance *)kl_self); }
const char *@name@_error(const @name@ *kl_self) { return kl_instance_error((const kl_instance *)kl_self); }
const char *@name@_call_json(@name@ *kl_self, const char *kl_name, const char *kl_arguments) {
  return kl_instance_call_json((kl_instance *)kl_self, kl_name, kl_arguments);
}
)"),
                     definitions_);
    return {header, std::move(code), symbols_};
  }

 private:
  struct Names {
    std::string main;  // of the function, or the getter
    std::string setter;
    std::string unsetter;
  };

  // Parameters, as the header and as the definition have them.
  struct Signature {
    NameSupply names;
    std::string declared;
    std::string defined;
  };

  std::string named(std::string_view text) const {
    return replaced(replaced(text, "@name@", name_), "@NAME@", capitals_);
  }

  std::string take_symbol(std::string_view verb, const std::string& member) {
    const std::string_view joint = verb.empty() || member.empty() ? "" : "_";
    return symbols_.emplace_back(names_.take(cat(name_, "_", verb, joint, spell_in_c(member))));
  }

  // By name, so that reordering the script renames nothing.
  void name_members() {
    const ir::Interface& members = program_.interface;
    std::vector<unsigned> order(members.size());
    std::iota(order.begin(), order.end(), 0);
    const auto rank = [&](unsigned index) {
      const std::string& name = members[index].name;
      return std::pair<bool, std::string_view>(spell_in_c(name) != replaced(name, ".", "_"), name);
    };
    std::ranges::sort(order, {}, rank);
    names_.take(name_ + "_kiln_program");
    member_names_.resize(members.size());
    for (const unsigned index : order) {
      const ir::Member& member = members[index];
      Names& names = member_names_[index];
      if (member.is_exported)
        names.main = take_symbol(!member.parameters ? "get" : member.name.empty() ? "call" : "", member.name);
      if (!member.is_provided) continue;
      names.setter = take_symbol("set", member.name);
      names.unsetter = take_symbol("unset", member.name);
    }
  }

  Signature start_signature() const {
    Signature signature;
    for (const std::string& taken : {name_, name_ + "_value"}) signature.names.take(taken);
    add(signature, name_ + " *", "self", "kl_self");
    return signature;
  }

  void add(Signature& signature, std::string_view type, std::string_view wanted,
           std::string_view own_name) const {
    std::string name = spell_in_c(wanted);
    if (name.empty() || !ascii::is_letter(name[0])) name.insert(0, "argument");
    const std::string start = (signature.declared.empty() ? "" : ", ") + named(type);
    signature.declared += start + signature.names.take(name);
    signature.defined += cat(start, own_name);
  }

  // Returns the initialiser of its datum.
  std::string add_argument(Signature& signature, const ir::Parameter& parameter, std::size_t position) const {
    const Crossing& crossing = crossing_of(parameter.type);
    const std::string own_name = cat("kl_argument", position);
    add(signature, crossing.c_type, parameter.name, own_name);
    return replaced(crossing.datum, "$", own_name);
  }

  void add_function(const std::string& symbol, const Signature& signature, const std::string& body) {
    declarations_ += cat(name_, "_status ", symbol, "(", signature.declared, ");\n");
    definitions_ += cat("\n", name_, "_status ", symbol, "(", signature.defined, ") {\n", body, "}\n");
  }

  // `call` lacks its last argument, which is where the result goes.
  void add_giver(unsigned index, Signature signature, const std::string& preparation,
                 const std::string& call) {
    const Crossing& crossing = crossing_of(program_.interface[index].type);
    add(signature, cat(crossing.c_type, "*"), "result", "kl_result");
    add_function(member_names_[index].main, signature,
                 cat(preparation, "  kl_datum kl_given;\n  const int kl_status = ", call, ", &kl_given);\n",
                     "  if (kl_result) *kl_result = ", named(replaced(crossing.result, "given", "kl_given")),
                     ";\n  return (", name_, "_status)kl_status;\n"));
  }

  void write_call(unsigned index) {
    const ir::Member& member = program_.interface[index];
    const std::size_t count = member.parameters->size() - (member.is_variadic ? 1 : 0);
    Signature signature = start_signature();
    std::string data;
    for (std::size_t i = 0; i < count; ++i)
      data += "\n      " + add_argument(signature, (*member.parameters)[i], i) + ",";
    if (member.is_variadic) {
      add(signature, "const @name@_value *", member.parameters->back().name, "kl_rest");
      add(signature, "size_t ", "count", "kl_count");
    }
    add_giver(
        index, signature, count > 0 ? "  const kl_datum kl_arguments[] = {" + data + "\n  };\n" : "",
        cat("kl_instance_call((kl_instance *)kl_self, ", index, count > 0 ? ", kl_arguments, " : ", 0, ",
            count, member.is_variadic ? ", kl_rest, kl_count" : ", 0, 0"));
  }

  void add_setter(unsigned index, const std::string& symbol, const Signature& signature,
                  const std::string& datum) {
    add_function(symbol, signature,
                 cat("  const kl_datum kl_value = ", datum, ";\n  return (", name_,
                     "_status)kl_instance_set((kl_instance *)kl_self, ", index, ", &kl_value);\n"));
  }

  void write_member(unsigned index) {
    const ir::Member& member = program_.interface[index];
    if (!member.is_exported && !member.is_provided) return;
    declarations_ += "\n" + comment(member.doc);
    if (member.is_exported && member.parameters) {
      write_call(index);
    } else if (member.is_exported) {
      add_giver(index, start_signature(), "", cat("kl_instance_get((kl_instance *)kl_self, ", index));
    }
    if (!member.is_provided) return;
    Signature signature = start_signature();
    add_setter(index, member_names_[index].unsetter, signature, "{KL_DATUM_NIL, 0, 0, 0, 0}");
    const std::string datum = add_argument(signature, {"value", member.type}, 0);
    add_setter(index, member_names_[index].setter, signature, datum);
  }

  std::string tables() const {
    std::string references;
    std::string rows;
    std::size_t count = 0;
    for (const ir::Member& member : program_.interface) {
      const kl_member row = describe_member(member);
      rows += cat("    {", string_literal(member.name), ", ", string_literal(member.type), ", ",
                  row.is_exported, ", ", row.is_provided, ", ", row.global, ", ", row.recalculation_global,
                  ", kl_references + ", count, ", ", row.reference_count, "},\n");
      for (const std::uint32_t reference : member.references) references += cat(reference, ", ");
      count += member.references.size();
    }
    const char* dialect = program_.language.dialect_symbol;
    // C has no empty arrays, so each ends with a spare item.
    return cat("extern const struct kl_dialect ", dialect, ";\nstatic const unsigned kl_references[] = {",
               references, "0};\nstatic const kl_member kl_members[] = {\n", rows,
               "    {0, 0, 0, 0, 0, 0, kl_references, 0}};\nstatic const kl_module kl_this_module = {&",
               name_, "_kiln_program, &", dialect, ", kl_members, ", program_.interface.size(), "};\n");
  }

  const ir::Program& program_;
  const std::string name_;
  std::string capitals_;
  NameSupply names_;
  std::vector<Names> member_names_;
  std::vector<std::string> symbols_;
  std::string declarations_;
  std::string definitions_;
};

}  // namespace

kl_member describe_member(const ir::Member& member) {
  return {.name = member.name.c_str(),
          .type = member.type.c_str(),
          .is_exported = member.is_exported ? 1 : 0,
          .is_provided = member.is_provided ? 1 : 0,
          .global = slot_or_none(member.global),
          .recalculation_global = slot_or_none(member.recalculation_global),
          .references = member.references.data(),
          .reference_count = static_cast<unsigned>(member.references.size())};
}

LibrarySource emit_library(const ir::Program& program, const std::string& name, bool is_self_contained) {
  return LibraryWriter(program, name).write(is_self_contained);
}

}  // namespace kiln::emit
