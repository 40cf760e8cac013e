/* Hashes that depend on values only, never on addresses, so that runs repeat exactly. */
#pragma once

#include <glib.h>

static inline guint64 sl_hash_mix(guint64 hash, guint64 value) {
  hash = (hash ^ (value + 0x9e3779b97f4a7c15U) * 0xbf58476d1ce4e5b9U) * 0x94d049bb133111ebU;
  return hash ^ (hash >> 29);
}
