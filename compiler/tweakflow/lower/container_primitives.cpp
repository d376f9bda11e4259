// Inference does not look into lists and dicts, so whatever is stored in one escapes.
#include "compiler/tweakflow/lower/primitives.h"
#include "runtime/tweakflow/operators/operations.h"

namespace kiln::tweakflow::primitives {
namespace {

using enum kl_tag;
using ir::Action;
using ir::Overload;
using ir::Primitive;

constexpr Overload accesses[] = {
    {{List, Int}, any_datum, "KL_LIST_ITEM($0, $1)", "KL_LIST_HAS($0, $1) && KL_LIST_OF($0)->items"},
    {{Dict, Tag::String}, any_datum, "kl_tweakflow_dict_get(k, $0, $1, KL_UNDEFINED)"},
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
constexpr Overload puts[] = {storing(Dict, Tag::String, "kl_tweakflow_with_entry(k, $0, $1, #2, $2)")};
constexpr Overload finds[] = {
    {{Dict, Tag::String}, any_datum | Absent, "kl_tweakflow_dict_get(k, $0, $1, KL_ABSENT)"}};
constexpr Overload memberships[] = {{{Dict, Tag::String}, Bool, "kl_tweakflow_dict_has($0, $1)"}};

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

const Primitive* intrinsic(std::string_view name) {
  for (const Primitive* primitive :
       {&length, &list_item, &list_flatten, &list_start, &list_push, &list_append, &list_prepend,
        &dict_contains, &dict_put, &arity, &raise}) {
    if (primitive->name == name) return primitive;
  }
  return nullptr;
}

}  // namespace kiln::tweakflow::primitives
