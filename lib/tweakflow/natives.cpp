#include "lib/tweakflow/natives.h"

namespace kiln::tweakflow {

extern const NativeList bin_natives, charset_natives, collation_natives, container_natives, core_natives,
    decimals_natives, grouping_natives, letter_case_natives, list_natives, locale_natives, math_natives,
    number_formatter_natives, number_parser_natives, ordering_natives, regex_natives, spec_natives,
    strings_natives, time_formatter_natives, time_natives, time_parser_natives;

namespace {

constexpr const NativeList* lists[] = {
    &bin_natives,           &charset_natives,        &collation_natives, &container_natives,
    &core_natives,          &decimals_natives,       &grouping_natives,  &letter_case_natives,
    &list_natives,          &locale_natives,         &math_natives,      &number_formatter_natives,
    &number_parser_natives, &ordering_natives,       &regex_natives,     &spec_natives,
    &strings_natives,       &time_formatter_natives, &time_natives,      &time_parser_natives};

}  // namespace

const Native* find_native(std::string_view name) {
  for (const NativeList* list : lists) {
    for (const Native* native : *list) {
      if (native->name() == name) return native;
    }
  }
  return nullptr;
}

}  // namespace kiln::tweakflow
