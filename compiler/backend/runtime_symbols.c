#include "compiler/backend/runtime_symbols.h"

#include "kiln/internal/abi.h"

/* After abi.h, which they build on. */
#include "kiln/internal/compact.h"
#include "kiln/internal/macros.h"
#include "kiln/internal/math.h"
#include "kiln/internal/tengo.h"
#include "kiln/internal/tweakflow.h"

#define SYMBOL(name) \
  { #name, (const void*)&(name) }

/* clang-format off */
const struct kl_symbol kl_runtime_symbols[] = {
    /* abi.h */
    SYMBOL(kl_static_string_type),
    SYMBOL(kl_static_closure_type),
    SYMBOL(kl_closure_type),
    SYMBOL(kl_cell_type),
    SYMBOL(kl_value_array_type),
    SYMBOL(kl_int_array_type),
    SYMBOL(kl_float_array_type),
    SYMBOL(kl_bool_array_type),
    SYMBOL(kl_map_methods),
    SYMBOL(kl_record_methods),
    SYMBOL(kl_undefined),
    SYMBOL(kl_absent),
    SYMBOL(kl_main_v1),
    SYMBOL(kl_trace),
    SYMBOL(kl_limit_reached),
    SYMBOL(kl_wrong_argument_count),
    SYMBOL(kl_catch),
    SYMBOL(kl_refill),
    SYMBOL(kl_call),
    SYMBOL(kl_apply1),
    SYMBOL(kl_apply2),
    SYMBOL(kl_reject),
    SYMBOL(kl_reject1),
    SYMBOL(kl_reject2),
    SYMBOL(kl_new_closure),
    SYMBOL(kl_new_array),
    SYMBOL(kl_array_grow),
    SYMBOL(kl_array_successor),
    SYMBOL(kl_new_map),
    SYMBOL(kl_new_growing_map),
    SYMBOL(kl_map_find_cached),
    SYMBOL(kl_map_find),
    SYMBOL(kl_map_find_computed),
    SYMBOL(kl_map_find_int),
    SYMBOL(kl_map_find_char),
    SYMBOL(kl_map_place_cached),
    SYMBOL(kl_map_place_computed),
    SYMBOL(kl_map_place_int),
    SYMBOL(kl_map_place_char),
    SYMBOL(kl_map_size),
    SYMBOL(kl_string_compare),
    SYMBOL(kl_string_equal),
    SYMBOL(kl_string_concat),
    SYMBOL(kl_string_concat_byte),
    SYMBOL(kl_string_decode),
    SYMBOL(kl_string_width),

    /* compact.h */
    SYMBOL(kl_get_field),
    SYMBOL(kl_set_field),
    SYMBOL(kl_new_cell),
    SYMBOL(kl_reserve_caches),

    /* macros.h */
    SYMBOL(ceil),
    SYMBOL(fabs),
    SYMBOL(floor),
    SYMBOL(fmod),
    SYMBOL(sqrt),
    SYMBOL(trunc),

    /* math.h */
    SYMBOL(kl_acos),
    SYMBOL(kl_acosh),
    SYMBOL(kl_asin),
    SYMBOL(kl_asinh),
    SYMBOL(kl_atan),
    SYMBOL(kl_atanh),
    SYMBOL(kl_cbrt),
    SYMBOL(kl_cos),
    SYMBOL(kl_cosh),
    SYMBOL(kl_erf),
    SYMBOL(kl_erfc),
    SYMBOL(kl_exp),
    SYMBOL(kl_exp2),
    SYMBOL(kl_expm1),
    SYMBOL(kl_log),
    SYMBOL(kl_log10),
    SYMBOL(kl_log1p),
    SYMBOL(kl_log2),
    SYMBOL(kl_logb),
    SYMBOL(kl_sin),
    SYMBOL(kl_sinh),
    SYMBOL(kl_tan),
    SYMBOL(kl_tanh),
    SYMBOL(kl_tgamma),
    SYMBOL(kl_atan2),
    SYMBOL(kl_copysign),
    SYMBOL(kl_hypot),
    SYMBOL(kl_pow),
    SYMBOL(kl_remainder),

    /* tengo.h */
    SYMBOL(kl_tengo_language),
    SYMBOL(kl_tengo_concat_int),
    SYMBOL(kl_tengo_concat_char),
    SYMBOL(kl_tengo_join_arrays),
    SYMBOL(kl_tengo_extend_array),
    SYMBOL(kl_tengo_copy_map),
    SYMBOL(kl_tengo_slice_array),
    SYMBOL(kl_tengo_slice_string),
    SYMBOL(kl_tengo_plain_type_name),
    SYMBOL(kl_tengo_map_start),
    SYMBOL(kl_tengo_map_end),
    SYMBOL(kl_tengo_map_seek),
    SYMBOL(kl_tengo_map_key),
    SYMBOL(kl_tengo_map_item),
    SYMBOL(kl_tengo_has_prefix),
    SYMBOL(kl_tengo_has_suffix),
    SYMBOL(kl_tengo_index_of),
    SYMBOL(kl_tengo_max),
    SYMBOL(kl_tengo_min),

    /* tweakflow.h */
    SYMBOL(kl_tweakflow_language),
    SYMBOL(kl_tweakflow_list_type),
    SYMBOL(kl_tweakflow_appended),
    SYMBOL(kl_tweakflow_prepended),
    SYMBOL(kl_tweakflow_look_up),
    SYMBOL(kl_tweakflow_look_up_cached),
    SYMBOL(kl_tweakflow_with_entry),
    SYMBOL(kl_tweakflow_concat_long),
    SYMBOL(kl_tweakflow_spell_long),
    SYMBOL(kl_tweakflow_add_decimals),
    SYMBOL(kl_tweakflow_subtract_decimals),
    SYMBOL(kl_tweakflow_multiply_decimals),
    SYMBOL(kl_tweakflow_double_power),

    {0, 0},
};
/* clang-format on */
