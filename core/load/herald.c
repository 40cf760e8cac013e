/* (herald TITLE OPTION ...) */
#include "core/load/loader.h"

static const char *const options[] = {"limit",           "bound",         "depth",     "margin",
                                      "algebra",         "check-nonces",  "noisochk",  "expand",
                                      "try-old-strands", "reverse-nodes", "goals-sat", NULL};

static guint *find_number(SlSettings *settings, const SlSyntax *option) {
  if (sl_syntax_is_form(option, "limit"))
    return &settings->limit;
  if (sl_syntax_is_form(option, "bound"))
    return &settings->bound;
  if (sl_syntax_is_form(option, "depth"))
    return &settings->depth;
  return sl_syntax_is_form(option, "margin") ? &settings->margin : NULL;
}

static bool *find_switch(SlSettings *settings, const SlSyntax *option) {
  if (sl_syntax_is_form(option, "check-nonces"))
    return &settings->check_nonces;
  if (sl_syntax_is_form(option, "try-old-strands"))
    return &settings->try_old_strands;
  if (sl_syntax_is_form(option, "reverse-nodes"))
    return &settings->reverse_nodes;
  if (sl_syntax_is_form(option, "goals-sat"))
    return &settings->goals_sat;
  if (sl_syntax_is_form(option, "noisochk"))
    return &settings->no_isomorphism_check;
  return sl_syntax_is_form(option, "expand") ? &settings->expand_only : NULL;
}

static void load_option(SlModel *model, const SlSyntax *option) {
  guint *number = find_number(&model->settings, option);
  bool *on = find_switch(&model->settings, option);
  bool is_algebra = sl_syntax_is_form(option, "algebra");
  if ((number || is_algebra) && option->length != 2) {
    SL_ERROR(model, option, "‘%s’ takes one value", sl_syntax_keyword(option));
  } else if (number) {
    sl_load_number(model, option->items[1], sl_syntax_keyword(option), 0, G_MAXINT, number);
  } else if (on) {
    *on = true;
    if (option->length > 1)
      SL_WARN(model, option->items[1], "‘%s’ takes no value; to turn it off, leave it out",
              sl_syntax_keyword(option));
  } else if (is_algebra) {
    /* Each protocol names its own algebra. */
    const SlSyntax *name = option->items[1];
    if (!sl_syntax_is_symbol(name, "basic") && !sl_syntax_is_symbol(name, "diffie-hellman"))
      SL_ERROR(model, name, "the algebra must be ‘basic’ or ‘diffie-hellman’");
  } else {
    sl_report_unread_field(model, option, options);
  }
}

void sl_load_herald(SlModel *model, const SlSyntax *form) {
  if (model->herald) {
    SL_WARN(model, form, "only the first herald counts; this one is ignored");
    return;
  }
  model->herald = form;
  if (form->length < 2 || form->items[1]->kind == SL_SYNTAX_LIST) {
    SL_ERROR(model, form, "a herald is written (herald \"TITLE\" OPTION ...)");
    return;
  }
  model->title = form->items[1]->text;
  for (guint i = 2; i < form->length; i++)
    load_option(model, form->items[i]);
}
