#include "compiler/emit/tables.h"

#include <algorithm>

#include "compiler/emit/c_text.h"
#include "runtime/map/shape.h"
#include "runtime/string/string.h"
#include "runtime/text/utf8.h"

namespace kiln::emit {

std::string Tables::word(ir::ConstantId id) {
  const ir::Constant& constant = program_.constants[id];
  if (constant.native != nullptr) return "((kl_word)&" + native(*constant.native) + ")";
  if (!constant.scalar.is(Tag::String)) return int_literal(constant.scalar.word);
  if (image_ != nullptr) return resident("kl_word", &object_at<String>(image_->value(id).word));
  return "((kl_word)&" + string(id) + ")";
}

// A name, where a number would do, because libtcc miscompiles `p->a->b` for a constant p above 2^31.
std::string Tables::resident(std::string_view type, const void* address) {
  const auto [entry, is_new] = resident_numbers_.try_emplace(address, residents_.size());
  if (is_new) residents_.push_back({cat("resident", entry->second), address});
  return cat("((", type, ")&", residents_[entry->second].symbol, ")");
}

// Not const, since the runtime caches the hash in it.
std::string Tables::string(ir::ConstantId constant) {
  std::string name = cat("string", constant);
  if (!written_.insert(name).second) return name;
  const std::string& text = program_.constants[constant].text;
  define("kl_string", name,
         cat("{&kl_static_string_type, ", string_literal(text), ", ", text.size(),
             utf8::is_ascii(text) ? ", KL_ASCII}" : ", KL_NOT_ASCII}"));
  return name;
}

std::string Tables::shape(ir::ShapeId id) {
  if (image_ != nullptr) return resident("kl_type *", &image_->shape(id));
  const std::string name = cat("shape", id);
  if (!written_.insert(name).second) return "&" + name;
  const std::vector<ir::ConstantId>& keys = program_.shapes[id];
  std::string list;
  std::vector<std::string_view> texts;
  for (const ir::ConstantId key : keys) {
    list += (list.empty() ? "&" : ", &") + string(key);
    texts.emplace_back(program_.constants[key].text);
  }
  if (!keys.empty())
    define("kl_string *const", cat("keys", id), "{" + list + "}", cat("[", keys.size(), "]"));
  define("const kl_type", name,
         cat("{&kl_map_methods, \"map\", 0, 0, 0, ", keys.size(), ", ", cache_offset_of(id), ", ",
             keys.empty() ? "0" : cat("keys", id), ", ", string_literal(make_key_index(texts)), "}"));
  return "&" + name;
}

std::string Tables::record_type(const ir::Record& record) {
  const std::string name =
      cat("record", record.fields.size(), "_", record.object_count, "_", record.tagged_count);
  if (written_.insert(name).second) {
    define("const kl_record_type", name,
           cat("{{&kl_record_methods, \"map\", 0, 0, 0, ", record.fields.size(), ", 0, 0, 0}, ",
               record.object_count, ", ", record.tagged_count, "}"));
  }
  return cat("&", name, ".type");
}

std::string Tables::native(const Native& native) {
  if (written_.insert(native.symbol).second) natives_.push_back(&native);
  return native.symbol;
}

std::string Tables::values(const std::vector<ir::ConstantId>& constants) {
  std::string list;
  for (const ir::ConstantId constant : constants) {
    list += cat("  {", tag_literal(program_.constants[constant].scalar.tag), ", {", word(constant), "}},\n");
  }
  std::string name = cat("values", value_list_count_++);
  define("const kl_value", name, "{\n" + list + "}", cat("[", constants.size(), "]"));
  return name;
}

std::string Tables::field(ir::ConstantId key, const Native& fallback, TagSet map_tags) {
  const std::string symbol = native(fallback);
  const std::string name = cat("field", key, "_", std::ranges::find(natives_, &fallback) - natives_.begin());
  if (written_.insert(name).second) {
    define("const kl_field", name,
           cat("{(const kl_string *)", word(key), ", &", symbol, ", ", cache_row(key), ", ", map_tags.bits(),
               "}"));
  }
  return "&" + name;
}

std::uint32_t Tables::cache_row(ir::ConstantId key) {
  const std::uint32_t row =
      (image_ != nullptr ? image_->cache_rows() : own_cache_rows_).of(program_.constants[key].text);
  cache_count_ = std::max(cache_count_, row + KL_CACHE_WAYS);
  return row;
}

// A source travels with the program, for the line that a message shows.
std::string Tables::source(const SourceFile* file) {
  if (file == nullptr) return "0";
  const auto [entry, is_new] = source_numbers_.try_emplace(file, source_numbers_.size());
  if (is_new) {
    define("const kl_source", cat("source", entry->second),
           cat("{", string_literal(file->name), ",\n  ", string_literal(file->text, true), ",\n  ",
               file->text.size(), "}"));
  }
  return cat("&source", entry->second);
}

std::size_t Tables::site(ir::SiteId id) {
  if (const auto known = site_numbers_.find(id); known != site_numbers_.end()) return known->second;
  if (image_ != nullptr) {
    site_ids_.push_back(id);
    return site_numbers_[id] = site_ids_.size() - 1;
  }
  const ir::Site place = id == ir::none ? ir::Site() : program_.sites[id];
  const std::string caller = place.caller == ir::none ? "0" : cat("sites + ", site(place.caller));
  sites_ += cat(
      "  {", source(place.span.file), ", ", place.span.begin, ", ", place.span.end, ", ", caller, ", ",
      place.function == ir::none ? "\"\"" : string_literal(program_.constants[place.function].text), "},\n");
  return site_numbers_.emplace(id, site_numbers_.size()).first->second;
}

std::string Tables::line_mark(ir::SiteId id) {
  const Span span = id == ir::none ? Span() : program_.sites[id].span;
  if (span.file == nullptr) return {};
  std::vector<std::uint32_t>& starts = line_starts_[span.file];
  if (starts.empty()) {
    starts.push_back(0);
    for (std::size_t i = 0; i < span.file->text.size(); ++i) {
      if (span.file->text[i] == '\n') starts.push_back(i + 1);
    }
  }
  return cat("#line ", std::ranges::upper_bound(starts, span.begin) - starts.begin(), " ",
             string_literal(span.file->name), "\n");
}

void Tables::define(std::string_view type, const std::string& name, std::string initializer,
                    std::string_view suffix) {
  program_.budget.take(3 * initializer.size());
  symbols_.push_back({name, cat(type, " ", name, suffix), std::move(initializer)});
}

std::string Tables::declarations() {
  std::string text;
  for (const Native* native : natives_) text += cat("extern const kl_native ", native->symbol, ";\n");
  if (image_ != nullptr) text += cat("#define sites ", resident("kl_site *", image_->sites(site_ids_)), "\n");
  for (const Resident& resident : residents_) text += cat("extern char ", resident.symbol, ";\n");
  return text;
}

std::vector<Symbol> Tables::take_symbols() {
  if (!sites_.empty())
    define("const kl_site", "sites", "{\n" + sites_ + "}", cat("[", site_numbers_.size(), "]"));
  return std::move(symbols_);
}

}  // namespace kiln::emit
