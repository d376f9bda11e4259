/* What kiln and its Go package (bindings/go) agree on. Internal.
 *
 * A call between Go and C costs as much as a hundred instructions of a script, so the two sides exchange
 * whole messages. Each keeps a numbered table of *links*: the objects that exist on both sides, each with a
 * snapshot of what it held when it last crossed. A message has a record for each new link, and for a known
 * one only what differs from the snapshot. So objects keep their identity, cycles cross, and what nobody
 * changed is never written to.
 *
 * A message is a sequence of 64-bit words:
 *
 *   where the records start
 *   a count of variables; for each, its number << 32 | its global, and from Go an item to assign. From kiln
 *     these are the variables that no longer hold what Go assigned
 *   a count of items, and the items: what the request or the reply is about
 *   records, up to the end
 *
 * An item's first word is its kind, with an operand in the bits from 8 up. A record has three words: its kind
 * with a count above it, its link << 32 | its length in words, and a detail. Its contents follow.
 *
 * An *image* is a message whose items are all of a context's globals, with records for all that they reach
 * and Go does not have. It lets a finished run give up its context, and still be read and resumed later. */
#ifndef KILN_INTERNAL_GO_H
#define KILN_INTERNAL_GO_H

#include "kiln/kiln.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { /* items */
       KL_GO_UNDEFINED,
       KL_GO_BOOL,   /* the operand */
       KL_GO_CHAR,   /* the operand */
       KL_GO_INT,    /* the next word */
       KL_GO_FLOAT,  /* the next word */
       KL_GO_STRING, /* as many bytes as the operand says, padded to words */
       KL_GO_STATIC, /* a function that is part of the program; its address is the next word */
       KL_GO_LINK,   /* the operand */
       KL_GO_SAME,   /* in an array's record: as in the snapshot */
       KL_GO_DELETED /* in a map's record */
};

/* A longer string is a link, so that it crosses only once. */
enum { KL_GO_LONGEST_ITEM = 256, KL_GO_RECORD_HEAD = 3 };

enum {              /* records */
       KL_GO_ARRAY, /* items. In an image, the detail of an array or a map is its representation */
       KL_GO_IMMUTABLE_ARRAY,
       KL_GO_MAP, /* keys and values */
       KL_GO_IMMUTABLE_MAP,
       KL_GO_ERROR,   /* one item */
       KL_GO_TEXT,    /* a string item */
       KL_GO_BYTES,   /* a string item */
       KL_GO_TIME,    /* seconds, nanoseconds and offset as words; the zone's name and abbreviation */
       KL_GO_OBJECT,  /* a Go object: its type's name. The detail has the flags below */
       KL_GO_CLOSURE, /* its type's name, and in an image its captures. The detail is its code */
       KL_GO_CELL,    /* one item */
       KL_GO_PATTERN, /* the source of a regular expression */
       KL_GO_SKIPPED  /* Go has the object by now, and appends its own record */
};

/* A callback may use containers that it is not handed. Looking at all links would make it as slow as they are
 * many, so around a callback each side glances at the inputs and at the latest links, up to so many items. */
enum { KL_GO_GLANCED_INPUT_ITEMS = 256, KL_GO_GLANCED_LINKS = 4, KL_GO_GLANCED_LATEST_ITEMS = 64 };

enum { KL_GO_CAN_CALL = 1, KL_GO_CAN_ITERATE = 2 };

enum {                /* requests. The first five come with a message */
       KL_GO_RESTORE, /* an image, or records alone */
       KL_GO_ASSIGN,
       KL_GO_RUN,
       KL_GO_CALL,    /* the function and its arguments. The reply has the result, also after a failure */
       KL_GO_GET,     /* the number of a global. The reply has its value */
       KL_GO_FLUSH,   /* the reply has every change */
       KL_GO_SAVE,    /* after a flush. The reply is an image of at most `argument` words, or empty */
       KL_GO_PRUNE,   /* after a flush, with a word for each link: see below. The reply has 1 for those that
                         stay */
       KL_GO_RELEASE, /* forgets all but the first `argument` links */
       KL_GO_RESUME   /* ends a cancellation that was meant for a call inside a callback */
};
enum { KL_GO_DROP, KL_GO_KEEP_IF_REACHED, KL_GO_KEEP };

enum { /* callbacks. Below these are the kiln_operators. The first item is the Go object */
       KL_GO_INVOKE = 32,
       KL_GO_TO_STRING,
       KL_GO_IS_FALSY,
       KL_GO_EQUALS,
       KL_GO_COPY,
       KL_GO_INDEX_GET,
       KL_GO_INDEX_SET,
       KL_GO_ITERATE,
       KL_GO_NEXT,
       KL_GO_KEY,
       KL_GO_VALUE,
       KL_GO_PRINT /* has `text` instead of a message */
};

typedef struct kl_go_mailbox {
  kiln_context* context;
  uint64_t* words; /* the latest message, from either side */
  size_t size;
  size_t capacity;
  const char* text;
  size_t text_size;

  /* Go sets these. */
  size_t constant_count; /* the first links never change, and are not looked at again */
  size_t input_count;    /* the links that there were when the run or the outermost call began */
  size_t memory_limit;   /* 0 for none */
  int64_t steps;         /* for a run or an outermost call of a program that counts them */

  /* kiln sets these. */
  size_t heap_size;
  bool wants_pruning;
  bool is_broken; /* a message was cut short, so the tables no longer agree */
} kl_go_mailbox;

/* Returns whether the callback has succeeded. */
typedef bool kl_go_callback(uintptr_t handle, int what, uintptr_t thread);

/* The version in the name makes the package of another kiln fail to link. NULL if there is no memory. */
kl_go_mailbox* kl_go_open_v1(const kiln_program* program, kl_go_callback* callback, uintptr_t handle);
void kl_go_close(kl_go_mailbox* mailbox);
bool kl_go_reserve(kl_go_mailbox* mailbox, size_t words);
kiln_status kl_go_request(kl_go_mailbox* mailbox, int request, size_t argument);

uint32_t kl_go_variable_global(const kiln_program* program, size_t index);
uint32_t kl_go_module_global(const kiln_program* program, const char* name);
/* Of a static function: its name, and one of KL_SCRIPT_FUNCTION and its kin. */
const char* kl_go_function_name(uintptr_t function, unsigned* origin);
/* Makes programs count the rounds of their loops and the calls of their functions. */
void kl_go_count_steps(kiln_compiler* compiler);

#ifdef __cplusplus
}
#endif

#endif
