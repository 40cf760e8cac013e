/* What the fuzzers run. Each aborts if the product breaks a promise. */
#pragma once

#include <glib.h>

/* Bytes as a file: decoding, reading, and writing back what was read. */
void fuzz_reader(const char *bytes, gsize length);
/* Text as the label of an event: it is refused, or it is written back as the same term. */
void fuzz_label(const char *bytes, gsize length);
/* Bytes as a model: loading, then a short search, the checker and the reports. */
void fuzz_loader(const char *bytes, gsize length);
