/* JSON-GLib, loaded when it is first wanted. It brings ten libraries with it, and linking them
 * would double the time that a small model takes. */
#pragma once

#include <json-glib/json-glib.h>
#include <stdbool.h>

#define SL_JSON_FUNCTIONS(EACH)                                                                    \
  EACH(g_, object_unref)                                                                           \
  EACH(json_builder_, add_boolean_value)                                                           \
  EACH(json_builder_, add_int_value)                                                               \
  EACH(json_builder_, add_null_value)                                                              \
  EACH(json_builder_, add_string_value)                                                            \
  EACH(json_builder_, begin_array)                                                                 \
  EACH(json_builder_, begin_object)                                                                \
  EACH(json_builder_, end_array)                                                                   \
  EACH(json_builder_, end_object)                                                                  \
  EACH(json_builder_, get_root)                                                                    \
  EACH(json_builder_, new)                                                                         \
  EACH(json_builder_, set_member_name)                                                             \
  EACH(json_, node_unref)                                                                          \
  EACH(json_, to_string)

#define SL_JSON_MEMBER(prefix, name) __typeof__(prefix##name) *(name);

typedef struct {
  SL_JSON_FUNCTIONS(SL_JSON_MEMBER)
} SlJsonGlib;

extern SlJsonGlib sl_json;

/* Fills in sl_json, or complains and returns false. */
bool sl_json_load(void);
