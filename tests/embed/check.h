/* What the tests of kiln.h share. A check that fails is reported, and the run goes on. */
#ifndef KILN_TESTS_EMBED_CHECK_H
#define KILN_TESTS_EMBED_CHECK_H

#include <kiln/kiln.h>

#define CHECK(condition) check((condition), #condition, "", __FILE__, __LINE__)
#define CHECK_TEXT(found, expected) check_text((found), (expected), __FILE__, __LINE__)
#define CHECK_JSON(k, value, expected) CHECK_TEXT(json_or_error((k), (value)), (expected))
/* The call gave that status, and the latest error has it too, with a message that contains the text. */
#define CHECK_ERROR(k, found, status, text) check_error((k), (found), (status), (text), __FILE__, __LINE__)

void check(bool holds, const char* what, const char* detail, const char* file, int line);
void check_text(const char* found, const char* expected, const char* file, int line);
void check_error(kiln_context* k, kiln_status found, kiln_status status, const char* text, const char* file,
                 int line);
const char* json_or_error(kiln_context* k, kiln_value value);

/* A context that has not run yet. It frees the compiler and the program, and ends the run if the source is
 * bad. */
kiln_context* open_with(kiln_compiler* compiler, const char* source);
/* One that has run. */
kiln_context* start_with(kiln_compiler* compiler, const char* source);
kiln_context* start(kiln_language language, const char* source);

kiln_value call0(kiln_context* k, const char* name);
kiln_value call1(kiln_context* k, const char* name, kiln_value argument);

/* apply(f, x) for scripts: calls f(x) from the host. */
kiln_function apply;

void test_values(void);
void test_calls(void);
void test_types(void);
void test_limits(void);
void test_sheets(void);
void test_threads(void);
void test_rounds(void);
void test_compiling(void);
void test_contexts(void);
void test_forks(void);
void test_surroundings(void);

#endif
