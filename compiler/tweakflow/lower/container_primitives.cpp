// Inference does not look into lists and dicts, so whatever is stored in one escapes.
#include "compiler/tweakflow/lower/primitives.h"
#include "runtime/tweakflow/operators/operations.h"

KILN_DECLARE_NATIVE(tweakflow_strings_length);

namespace kiln::tweakflow::primitives {
namespace {

using enum kl_tag;
using ir::Action;
using ir::Overload;
using ir::Primitive;

constexpr Overload accesses[] = {
    {{List, Int}, any_datum, "KL_LIST_ITEM($0, $1)", "KL_LIST_HAS($0, $1) && KL_LIST_OF($0)->items"},
    {{Dict, Tag::String}, any_datum, "KL_DICT_GET($0, $1, @row1, &kl_undefined)"},
    {{Undefined}, Undefined, "0"},
    {{List | Dict}, any_datum},
};

constexpr Overload lengths[] = {{{List}, Int, "KL_LIST_LENGTH($0)"}, {{Dict}, Int, "KL_DICT_SIZE($0)"}};
constexpr Overload items[] = {{{List, Int}, any_datum, "KL_LIST_ITEM($0, $1)", "KL_LIST_OF($0)->items"}};
constexpr Overload flattenings[] = {{{List}, List, "$0", "KL_LIST_OF($0)->items"}};
constexpr Overload pushes[] = {{.operands = {List},
                                .result = List,
                                .code = "KL_LIST_PUSH($0, #1, $1)",
                                .guard = "KL_LIST_HAS_ROOM($0)",
                                .action = Action::Opaque}};

constexpr Overload storing(Tag container, TagSet second, const char* code) {
  return {.operands = {container, second},
          .result = container,
          .code = code,
          .action = Action::Opaque,
          .can_fail = true};
}

constexpr Overload appends[] = {storing(List, {}, "kl_tweakflow_appended(k, $0, #1, $1)")};
constexpr Overload prepends[] = {storing(List, {}, "kl_tweakflow_prepended(k, $0, #1, $1)")};
constexpr Overload puts[] = {storing(Dict, Tag::String, "kl_tweakflow_with_entry(k, $0, $1, #2, $2, @row1)")};
constexpr Overload finds[] = {
    {{Dict, Tag::String}, any_datum | Absent, "KL_DICT_GET($0, $1, @row1, &kl_absent)"}};
constexpr Overload memberships[] = {{{Dict, Tag::String}, Bool, "kl_tweakflow_look_up($0, $1, 0) != 0"}};

constexpr std::array<Overload, 1> literal(const char* code, const char* guard) {
  return {{{.result = List, .code = code, .guard = guard, .action = Action::Opaque}}};
}

constexpr std::array<Overload, 1> literals[] = {
    literal("(KL_LIST_SET(1, 0, #0, $0), KL_LIST_TAKE(1))", "KL_LIST_FITS(1)"),
    literal("(KL_LIST_SET(2, 0, #0, $0), KL_LIST_SET(2, 1, #1, $1), KL_LIST_TAKE(2))", "KL_LIST_FITS(2)"),
    literal(
        "(KL_LIST_SET(3, 0, #0, $0), KL_LIST_SET(3, 1, #1, $1), KL_LIST_SET(3, 2, #2, $2), KL_LIST_TAKE(3))",
        "KL_LIST_FITS(3)"),
};

constexpr Primitive short_lists[] = {{"list", &kl_tweakflow_list, literals[0]},
                                     {"list", &kl_tweakflow_list, literals[1]},
                                     {"list", &kl_tweakflow_list, literals[2]}};

constexpr Overload counts[] = {
    {{Tag::String}, Int, "(kl_word)KL_STRING_OF($0)->length", "KL_STRING_OF($0)->facts & KL_ASCII"},
    {{Undefined}, Undefined, "0"}};

constexpr Primitive code_point_count = {"code_point_count", &kl_tweakflow_strings_length, counts};
constexpr Primitive list_start = {"start", &kl_tweakflow_list_start, {}, false};
constexpr Primitive raise = {"raise", &kl_tweakflow_raise, {}};

}  // namespace

constinit const Primitive access = {"access", &kl_tweakflow_access, accesses};
constinit const Primitive length = {"length", &kl_tweakflow_length, lengths};
constinit const Primitive list_item = {"item", &kl_tweakflow_list_item, items};
constinit const Primitive list_flatten = {"flatten", &kl_tweakflow_list_flatten, flattenings};
constinit const Primitive list_push = {"push", &kl_tweakflow_list_push, pushes};
constinit const Primitive list_append = {"append", &kl_tweakflow_list_append, appends};
constinit const Primitive list_prepend = {"prepend", &kl_tweakflow_list_prepend, prepends};
constinit const Primitive dict_find = {"find", &kl_tweakflow_dict_find, finds};
constinit const Primitive dict_contains = {"has", &kl_tweakflow_dict_contains, memberships};
constinit const Primitive dict_put = {"put", &kl_tweakflow_dict_put, puts};

const Primitive* list_of_length(std::size_t length) {
  return length > 0 && length <= std::size(short_lists) ? &short_lists[length - 1] : nullptr;
}

const Primitive* intrinsic(std::string_view name) {
  for (const Primitive* primitive :
       {&length, &list_item, &list_flatten, &list_start, &list_push, &list_append, &list_prepend,
        &dict_contains, &dict_put, &code_point_count, &arity, &raise}) {
    if (primitive->name == name) return primitive;
  }
  return nullptr;
}

}  // namespace kiln::tweakflow::primitives
