// Copies the values of a short list or a record.
#pragma once

#include "runtime/values/value.h"

namespace kiln::tweakflow {

// For so few, a call of memmove would cost more than the copying. It goes word by word, since a processor
// stalls when it loads as one what it has just stored as two. Returns the end of the copy.
inline Value* copy_few(Values items, Value* target) {
  for (const Value& item : items) {
    kl_word word = item.word;
    __asm__("" : "+r"(word));
    *target++ = {item.tag, word};
  }
  return target;
}

}  // namespace kiln::tweakflow
