// The module rand. Its functions use the context's generator; `rand.rand` gives an object with one of its
// own.
#include <algorithm>

#include "lib/tengo/objects.h"
#include "lib/tengo/rand/generator.h"
#include "runtime/array/array.h"

namespace kiln::tengo {
namespace {

Value draw_int(const Call& call, Generator& generator) {
  expect_count(call, 0);
  return Value::integer(generator.next());
}

template <double (Generator::*distribution)()>
Value draw_float(const Call& call, Generator& generator) {
  expect_count(call, 0);
  return Value::floating((generator.*distribution)());
}

Value draw_below(const Call& call, Generator& generator) {
  const std::int64_t bound = only_int(call);
  if (bound <= 0) raise(call.k, "bound of a random int must be positive, found " + std::to_string(bound));
  return Value::integer(generator.below(bound));
}

Value permute(const Call& call, Generator& generator) {
  const std::int64_t count = only_int(call);
  if (count < 0) raise(call.k, "negative size of a permutation: " + std::to_string(count));
  Array& items = make_array(call.k, count);
  for (std::int32_t i = 0; i < count; ++i) {
    call.k.poll();
    const std::int64_t place = generator.index_below(i + 1);
    items.push(call.k, items.values()[place]);
    items.set(call.k, place, Value::integer(i));
  }
  return items.value();
}

Value fill(const Call& call, Generator& generator) {
  constexpr std::size_t step = 65536;
  expect_count(call, 1);
  auto& bytes = exact_argument(call, 0, Tag::Bytes, "bytes").as<String>();
  for (std::size_t offset = 0; offset < bytes.length; offset += step) {
    call.k.poll();
    generator.fill({bytes.mutable_data() + offset, std::min(step, bytes.length - offset)});
  }
  return Value::integer(bytes.length);
}

Value reseed(const Call& call, Generator& generator) {
  generator = Generator(only_int(call));
  return {};
}

}  // namespace

#define KILN_RAND(name, body, ...)                                            \
  KILN_NATIVE(tengo_rand_##name, #name, __VA_ARGS__, .reach = Reach::Reads) { \
    return body(call, call.k.state<Generator>());                             \
  }                                                                           \
  KILN_TENGO_METHOD(generator, name) { return body(call, receiver<Generator>(call)); }

KILN_RAND(int, draw_int, .result = Tag::Int)
KILN_RAND(intn, draw_below, .result = Tag::Int)
KILN_RAND(float, draw_float<&Generator::uniform>, .result = Tag::Float)
KILN_RAND(exp_float, draw_float<&Generator::exponential>, .result = Tag::Float)
KILN_RAND(norm_float, draw_float<&Generator::normal>, .result = Tag::Float)
KILN_RAND(perm, permute, .result = Tag::Array, .items = Tag::Int)
KILN_RAND(read, fill, .result = Tag::Int)
KILN_RAND(seed, reseed, .result = Tag::Undefined)

KILN_TENGO_FUNCTION(rand, rand, Tag::ImmutableMap) {
  static constexpr const Native* methods[] = {&kl_tengo_generator_int,        &kl_tengo_generator_intn,
                                              &kl_tengo_generator_float,      &kl_tengo_generator_exp_float,
                                              &kl_tengo_generator_norm_float, &kl_tengo_generator_perm,
                                              &kl_tengo_generator_read,       &kl_tengo_generator_seed};
  return make_object(call.k, methods, Generator(only_int(call)));
}

constexpr const Native* functions[] = {
    &kl_tengo_rand_int,       &kl_tengo_rand_intn,       &kl_tengo_rand_float,
    &kl_tengo_rand_exp_float, &kl_tengo_rand_norm_float, &kl_tengo_rand_perm,
    &kl_tengo_rand_read,      &kl_tengo_rand_seed,       &kl_tengo_rand_rand};
constinit const NativeModule rand_module = {"rand", one_list<functions>};

}  // namespace kiln::tengo
