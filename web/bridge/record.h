// How the bridge answers: with a stream of flat records, which record.js turns into objects.
#ifndef LGT_WEB_RECORD_H
#define LGT_WEB_RECORD_H

#include <stddef.h>

// Drops any record that was left open.
void record_open(const char *kind);

// A null `text` leaves the field out.
void record_text(const char *field, const char *text);

// An `lgt_writer` whose data is the name of a field. It adds to that field's text.
void record_write(void *field, const char *bytes, size_t length);

void record_number(const char *field, double number);

void record_flag(const char *field, int flag);

// Hands the record to the page's code.
void record_close(void);

#endif
