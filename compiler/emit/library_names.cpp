#include "compiler/emit/library_names.h"

#include <algorithm>
#include <cctype>

#include "compiler/emit/c_text.h"
#include "compiler/emit/library.h"
#include "runtime/text/ascii.h"

namespace kiln::emit {
namespace {

// Keywords, and the macros and types that a host's source is likely to have.
constexpr std::string_view reserved_words =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t"
    " char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr"
    " constinit continue decltype default delete do double dynamic_cast else enum explicit export extern"
    " false float for friend goto if inline int long mutable namespace new noexcept not not_eq nullptr"
    " operator or or_eq private protected public register reinterpret_cast requires restrict return short"
    " signed sizeof static static_assert static_cast struct switch template this thread_local throw true"
    " try typedef typeid typename typeof typeof_unqual union unsigned using virtual void volatile wchar_t"
    " while xor xor_eq EOF I INFINITY NAN NULL complex errno int64_t linux main noreturn size_t stderr"
    " stdin stdout unix ";

// A program that includes a generated header is likely to include <math.h> too.
constexpr std::string_view libm_functions =
    " acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 expm1 fabs floor "
    "fmod hypot log log10 log1p log2 logb pow remainder sin sinh sqrt tan tanh tgamma trunc ";

}  // namespace

bool is_reserved_word(std::string_view name) {
  return reserved_words.find(cat(" ", name, " ")) != std::string_view::npos;
}

std::string spell_in_c(std::string_view name) {
  std::string spelt(name);
  std::ranges::replace_if(
      spelt, [](char c) { return !ascii::is_letter(c) && !ascii::is_digit(c); }, '_');
  return spelt;
}

std::string NameSupply::take(const std::string& wanted) {
  std::string name = wanted;
  for (int number = 2; is_reserved_word(name) || !taken_.insert(name).second; ++number)
    name = cat(wanted, "_", number);
  return name;
}

std::string library_name(std::string_view wanted) {
  const std::string name = spell_in_c(wanted);
  const bool is_in_libm = libm_functions.find(cat(" ", name, " ")) != std::string_view::npos;
  const bool is_kilns = (name + "_").starts_with("kl_") || (name + "_").starts_with("KL_") || name == "kiln";
  const bool is_usable =
      !name.empty() && ascii::is_letter(name[0]) && !is_reserved_word(name) && !is_in_libm && !is_kilns;
  return is_usable ? name : "script_" + name;
}

}  // namespace kiln::emit
