#include "compiler/cli/spec/tree.h"

#include <algorithm>
#include <chrono>
#include <random>

#include "runtime/system/environment.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/operators/casts.h"
#include "runtime/tweakflow/time/datetime.h"
#include "runtime/values/function.h"
#include "runtime/values/metamethods.h"

namespace kiln::cli::spec {

using namespace tweakflow;

namespace {

Value member(Value node, std::string_view key) {
  return node.is(Tag::Dict) ? dict_of(node).get(key) : Value();
}

std::string text_member(Value node, std::string_view key) {
  const Value found = member(node, key);
  return std::string(found.is(Tag::String) ? text_of(found) : "");
}

Value now(Context& k) {
  const auto since_epoch =
      std::chrono::nanoseconds(std::chrono::system_clock::now().time_since_epoch()).count();
  const calendar::Zone* zone =
      find_zone(k, calendar::load_local_zone(k.state<Environment>().find("TZ")).name);
  return datetime_at_instant(k, since_epoch / nanoseconds_per_second,
                             static_cast<std::int32_t>(since_epoch % nanoseconds_per_second),
                             zone != nullptr ? *zone : *find_zone(k, "UTC"));
}

bool has_any(const std::vector<std::string>& tags, const std::vector<std::string>& wanted) {
  return std::find_first_of(tags.begin(), tags.end(), wanted.begin(), wanted.end()) != tags.end();
}

class TreeReader {
 public:
  TreeReader(Context& k, const Selection& selection, RootedValues& roots)
      : k_(k), selection_(selection), roots_(roots) {}

  Node read_root(Value spec) {
    roots_.push_back(spec);
    if (text_member(spec, "type") != "describe") reject(spec, "spec.spec must be made by describe(...)");
    return read_node(spec, "", {});
  }

 private:
  [[noreturn]] void reject(Value node, const std::string& reason) const {
    const std::string position = text_member(node, "at");
    raise_error(k_, code::illegal_argument, reason + (position.empty() ? "" : ", at " + position));
  }

  std::vector<std::string> tags_of(Value node) const {
    const Value tags = member(node, "tags");
    const auto reject_tags = [&] { reject(node, "tags must be a dict or a list of strings"); };
    std::vector<std::string> names;
    if (tags.is(Tag::Dict)) {
      for (const Entry& entry : Entries(k_, dict_of(tags))) {
        if (is_truthy(entry.value)) names.emplace_back(entry.key->view());
      }
    } else if (tags.is(Tag::List)) {
      for (const Value tag : items_of(k_, tags)) {
        if (!tag.is(Tag::String)) reject_tags();
        names.emplace_back(text_of(tag));
      }
    } else if (!tags.is_undefined()) {
      reject_tags();
    }
    return names;
  }

  bool is_wanted(const std::string& full_name, const std::vector<std::string>& tags) const {
    const auto occurs = [&](const std::string& filter) {
      return full_name.find(filter) != std::string::npos;
    };
    if (!std::all_of(selection_.filters.begin(), selection_.filters.end(), occurs)) return false;
    return tags.empty() ? selection_.takes_untagged : has_any(tags, selection_.tags);
  }

  Node read_node(Value source, const std::string& prefix, std::vector<std::string> tags) {
    const Nesting nesting(k_);
    if (!member(source, "name").is(Tag::String)) reject(source, "describe(...) and it(...) need a name");
    Node node = {.name = text_member(source, "name"),
                 .tags = tags_of(source),
                 .is_group = text_member(source, "type") == "describe"};
    node.full_name = prefix + node.name;
    tags.insert(tags.end(), node.tags.begin(), node.tags.end());
    node.is_selected = is_wanted(node.full_name, tags);

    const Value content = member(source, "spec");
    if (content.is_undefined()) return node;
    if (!content.is(node.is_group ? Tag::List : Tag::Function))
      reject(source, "describe(...) takes a list, and it(...) a function");
    if (!node.is_group) {
      node.body = content;
      return node;
    }
    for (Value item : items_of(k_, content)) {
      if (text_member(item, "type") == "effect")
        item = roots_.emplace_back(perform_effect(k_, member(item, "effect")));
      add_item(node, item, tags);
    }
    return node;
  }

  void add_item(Node& group, Value item, const std::vector<std::string>& tags) {
    const std::string type = text_member(item, "type");
    const auto step = [&](Step::Kind kind, Value value) {
      return Step{kind, value, text_member(item, "at")};
    };
    const auto effect = [&] { return step(Step::Kind::Effect, member(member(item, "effect"), "effect")); };
    if (type == "describe" || type == "it") {
      group.children.push_back(read_node(item, group.full_name + " ", tags));
      group.is_selected = group.is_selected || group.children.back().is_selected;
    } else if (type == "before" || type == "after") {
      (type == "before" ? group.before : group.after).push_back(effect());
    } else if (type == "subject" || type == "subject_transform" || type == "subject_effect") {
      if (group.subject || !group.children.empty())
        reject(item, "a group can have one subject, before its specs and groups");
      group.subject = type == "subject"          ? step(Step::Kind::Data, member(item, "data"))
                      : type == "subject_effect" ? effect()
                                                 : step(Step::Kind::Transform, member(item, "transform"));
    } else {
      reject(item, "the group '" + group.full_name + "' holds a " + type_name(item) +
                       " that is no spec, group, hook, subject or effect");
    }
  }

  Context& k_;
  const Selection& selection_;
  RootedValues& roots_;
};

}  // namespace

Node read_tree(Context& k, Value spec, const Selection& selection, RootedValues& roots) {
  return TreeReader(k, selection, roots).read_root(spec);
}

Value perform_effect(Context& k, Value effect) {
  const std::string type = text_member(effect, "type");
  if (type == "clock") return call(k, member(effect, "callback"), {now(k)});
  if (type == "rand") {
    std::random_device source;
    return call(k, member(effect, "callback"),
                {Value::floating(std::uniform_real_distribution<double>()(source))});
  }
  if (type != "print") {
    raise_error(k, code::illegal_argument,
                "an effect is {:type \"effect\", :effect {:type TYPE}}, where TYPE is clock, print or rand" +
                    (type.empty() ? "" : ", not " + type));
  }
  const Value text = member(effect, "text");
  k.output.write((text.is(Tag::String) ? std::string(text_of(text)) : as_text(k, text)) + "\n");
  return {};
}

}  // namespace kiln::cli::spec
