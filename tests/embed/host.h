// A host for the tests: an instance whose memory is counted, and short ways to use it.
#ifndef LGT_TESTS_EMBED_HOST_H
#define LGT_TESTS_EMBED_HOST_H

#include <lgt.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

typedef struct {
  char bytes[1 << 14]; // then a zero byte; what does not fit is lost
  size_t length;
} Page;

typedef struct {
  lgt_state *lgt;
  size_t bytes_in_use, bytes_requested;
  Page page;
} Host;

// An lgt_writer for a Page.
void page_write(void *page, const char *bytes, size_t length);

// Leaves the page empty, and returns it.
Page *page_clear(Page *page);

// The rest fail the test unless all goes well.
lgt_program *load(Host *host, const char *text);
lgt_value *run(Host *host, const char *text);
lgt_value *get(lgt_program *program, const char *name);
lgt_value *graph(Host *host, const char *text);
int64_t integer_of(lgt_value *value);

// Frees the value.
void assert_graph(Host *host, lgt_value *value, const char *expected);

// The first diagnostic has this code, and these words in its message.
void assert_reported(const Host *host, const char *code, const char *words);

int host_set_up(void **state);
int host_set_up_stepping(void **state);
int host_tear_down(void **state);

// Each lists a test whose `*state` is a Host, and fails it if the instance leaks.
#define HOST_TEST(test) cmocka_unit_test_setup_teardown(test, host_set_up, host_tear_down)
#define ON_BOTH_ENGINES(test)                                                                      \
  HOST_TEST(test), cmocka_unit_test_setup_teardown(test, host_set_up_stepping, host_tear_down)

#endif
