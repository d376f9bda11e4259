#include "compiler/embed/additions.h"

#include <algorithm>

#include "runtime/map/map.h"

namespace kiln::embed {

Additions::Additions(std::vector<Addition> additions) : all_(std::move(additions)) {
  for (const Addition& addition : all_) {
    const bool is_constant = addition.body.function == nullptr;
    const Value value =
        is_constant ? Value() : functions_.emplace_back(addition.name.c_str(), addition.body).value();
    if (!addition.module.empty()) {
      Module& module = module_of(addition);
      module.members.push_back(&addition);
      module.values.push_back(value);
      module.has_constants |= is_constant;
    } else if (is_constant) {
      global_constants_.push_back(&addition);
    } else {
      first_globals_.resize(std::max<std::size_t>(first_globals_.size(), addition.global + 1));
      first_globals_[addition.global] = value;
    }
  }
  for (Module& module : modules_) make_shape(module);
}

Additions::Module& Additions::module_of(const Addition& addition) {
  const auto known = std::ranges::find(modules_, addition.global, &Module::global);
  return known != modules_.end() ? *known : modules_.emplace_back(Module{addition.module, addition.global});
}

void Additions::make_shape(Module& module) {
  std::vector<std::string_view> names;
  for (const Addition* member : module.members) {
    if (parse_canonical_int(member->name)) return;
    names.emplace_back(member->name);
    module.keys.push_back(&keys_.emplace_back(static_string(member->name)));
  }
  module.key_index = make_key_index(names);
  module.shape = {.methods = &kl_map_methods,
                  .name = "map",
                  .key_count = static_cast<unsigned>(names.size()),
                  .cache_offset = cache_offset_of(module.global),
                  .keys = module.keys.data(),
                  .key_index = module.key_index.data()};
}

void Additions::install_globals(host::HostContext& k) const {
  std::ranges::copy(first_globals_, static_cast<Value*>(k.globals));
  for (const Addition* constant : global_constants_) k.global(constant->global) = k.from_json(constant->json);
}

void Additions::install_modules(host::HostContext& k) const {
  for (const Module& module : modules_) {
    Map& map = module.shape ? make_map(k, *module.shape, module.values.data()) : make_map(k);
    k.global(module.global) = map.value(Tag::ImmutableMap);
    if (module.shape && !module.has_constants) continue;
    for (std::size_t i = 0; i < module.members.size(); ++i) {
      const Addition& member = *module.members[i];
      map.set_field(k, member.name,
                    member.body.function != nullptr ? module.values[i] : k.from_json(member.json));
    }
  }
}

std::optional<std::uint32_t> Additions::global_of_module(std::string_view name) const {
  const auto found = std::ranges::find(modules_, name, &Module::name);
  return found != modules_.end() ? std::optional(found->global) : std::nullopt;
}

}  // namespace kiln::embed
