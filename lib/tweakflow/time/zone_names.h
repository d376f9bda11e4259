// What a locale calls time zones, for the pattern letters `z` and `v`. tools/tables/zones.py describes the
// table.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "lib/tweakflow/locale/table.h"
#include "runtime/tweakflow/time/datetime.h"

namespace kiln::tweakflow {

class ZoneNames {
 public:
  struct Meaning {
    std::string_view name;
    std::string_view zone;
    const calendar::Zone* loaded = nullptr;  // once it has been asked for
  };

  // Shared by the patterns of a context, since scripts tend to make them in loops.
  static std::shared_ptr<ZoneNames> of(Context& k, std::string_view table, const Locale& locale);

  ZoneNames(std::string_view table, const Locale& locale) : table_(table, locale), region_(locale.region) {}

  // A generic name holds in summer and in winter.
  void append(std::string& out, const DateTime& time, bool is_full, bool is_generic);
  // The longest name that the text starts with. Null if there is none.
  Meaning* find(std::string_view text, bool is_full);

 private:
  void append_offset(std::string& out, std::int32_t offset) const;
  std::string_view zone_of_group(std::string_view group) const;
  std::vector<Meaning> list_meanings(bool is_full) const;

  LocalTable table_;
  std::string region_;
  const calendar::Zone* last_zone_ = nullptr;
  Texts last_names_;
  std::vector<Meaning> meanings_[2];  // short and full; sorted by name, and made when first needed
};

}  // namespace kiln::tweakflow
