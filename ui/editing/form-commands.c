#include "core/edit/assumptions.h"
#include "core/edit/questions.h"
#include "core/edit/strands.h"
#include "ui/editing/commands.h"
#include "ui/editing/goal-dialog.h"

#include <glib/gi18n.h>

/* A gesture under way. A change that makes a form, or a strand, says so here to have it shown. */
typedef struct {
  SlEditor editor;
  const SlSight *sight;
  SlFormId id, made;
  GVariant *parameter;
  bool added_strand;
} Change;

typedef void (*ChangeFunc)(Change *change);

static const char *string_of(const Change *change) {
  return g_variant_get_string(change->parameter, NULL);
}

/* The protocol of what is in sight. */
static guint protocol_of(const Change *change) {
  SlForm form = sl_form_at(change->editor.model, change->id);
  return form.syntax ? sl_protocol_index(change->editor.model, form.protocol)
                     : change->sight->address.index;
}

static SlLabel *read_label(Change *change, const char *text) {
  g_autoptr(GError) error = NULL;
  SlLabel *label = sl_label_parse(text, &error);
  if (!label)
    sl_editor_refuse(&change->editor, "%s", error->message);
  return label;
}

static bool is_on_role(Change *change) {
  if (!sl_form_at(change->editor.model, change->id).role)
    sl_editor_refuse(&change->editor, _("Choose a role first."));
  return !change->editor.error;
}

static void ask(Change *change) {
  if (is_on_role(change))
    change->made =
        sl_edit_ask(&change->editor, change->id, change->parameter ? string_of(change) : NULL);
}

static void add_goal(Change *change) {
  guint peer;
  g_autofree const char **variables = NULL;
  g_variant_get(change->parameter, "(uuu^a&s)", &change->id.index, &change->id.role, &peer,
                &variables);
  change->id.kind = SL_FORM_ROLE;
  if (is_on_role(change))
    change->made = sl_edit_add_goal(&change->editor, change->id, peer, variables);
}

static void new_question(Change *change) {
  change->made = sl_edit_add_empty(&change->editor, protocol_of(change), SL_FORM_QUESTION);
}

static void new_bundle(Change *change) {
  change->made = sl_edit_add_empty(&change->editor, protocol_of(change), SL_FORM_BUNDLE);
}

static void open_as(Change *change, SlFormKind kind) {
  const SlExhibit *exhibit = change->sight->picture ? change->sight->picture->exhibit : NULL;
  const SlJudged *source = !exhibit                 ? NULL
                           : kind == SL_FORM_BUNDLE ? &exhibit->bundle
                                                    : &exhibit->skeleton;
  if (source && source->graph)
    change->made = sl_edit_add_graph(&change->editor, protocol_of(change), kind,
                                     exhibit->subject.protocol, source->graph, source->names);
  else
    sl_editor_refuse(&change->editor, _("There is no complete run here to open."));
}

static void as_question(Change *change) {
  open_as(change, SL_FORM_QUESTION);
}

static void as_bundle(Change *change) {
  open_as(change, SL_FORM_BUNDLE);
}

static void delete_subject(Change *change) {
  if (change->id.kind != SL_FORM_ROLE)
    sl_edit_delete_form(&change->editor, change->id);
}

static void complete(Change *change) {
  if (change->id.kind == SL_FORM_BUNDLE)
    sl_edit_complete(&change->editor, change->id);
}

static void add_strand(Change *change) {
  if ((change->added_strand = change->id.kind != SL_FORM_ROLE))
    sl_edit_add_strand(&change->editor, change->id, g_variant_get_uint32(change->parameter));
}

static void add_adversary(Change *change) {
  change->added_strand = true;
  sl_edit_add_adversary(&change->editor, change->id,
                        CLAMP(g_variant_get_uint32(change->parameter), SL_ADVERSARY_CREATE,
                              SL_N_ADVERSARY_KINDS - 1));
}

static void set_title(Change *change) {
  if (change->id.kind != SL_FORM_ROLE)
    sl_edit_set_title(&change->editor, change->id, string_of(change));
  else if (change->id.index != G_MAXUINT)
    sl_edit_rename_role(&change->editor, change->id, string_of(change));
  else
    sl_edit_rename_protocol(&change->editor, change->sight->address.index, string_of(change));
}

static void set_sort(Change *change) {
  const char *variable, *sort;
  g_variant_get(change->parameter, "(&s&s)", &variable, &sort);
  sl_edit_set_sort(&change->editor, change->id, variable, sort);
}

static void rename_variable(Change *change) {
  const char *old, *name;
  g_variant_get(change->parameter, "(&s&s)", &old, &name);
  sl_edit_rename_variable(&change->editor, change->id, old, name);
}

static void set_parameter(Change *change) {
  guint parameter;
  const char *text;
  g_variant_get(change->parameter, "(u&s)", &parameter, &text);
  g_autoptr(SlLabel) label = read_label(change, text);
  if (label)
    sl_edit_set_parameter(&change->editor, change->id, change->sight->selection.edge.from.strand,
                          parameter, label);
}

/* Returns the number of the assumption that already says so, or else makes it and returns
 * SL_NOWHERE. */
static guint find_or_assume(Change *change) {
  guint plain;
  const char *text;
  g_variant_get(change->parameter, "(u&s)", &plain, &text);
  plain = MIN(plain, SL_ASSUME_AUTHENTIC);
  SlForm form;
  g_autoptr(SlLabel) label = read_label(change, text);
  if (!sl_edit_form(&change->editor, change->id, &form))
    return SL_NOWHERE;
  guint existing = sl_form_find_assumption(&form, plain, text);
  if (existing == SL_NOWHERE)
    sl_edit_assume(&change->editor, change->id, plain, label);
  return existing;
}

static void assume(Change *change) {
  if (find_or_assume(change) != SL_NOWHERE)
    sl_editor_refuse(&change->editor, _("That is already assumed."));
}

static void toggle_assumption(Change *change) {
  guint existing = find_or_assume(change);
  if (existing != SL_NOWHERE)
    sl_edit_drop_assumption(&change->editor, change->id, existing);
}

static void drop_assumption(Change *change) {
  sl_edit_drop_assumption(&change->editor, change->id, g_variant_get_uint32(change->parameter));
}

static const struct {
  const char *name, *parameter_type;
  ChangeFunc change;
} commands[] = {
    {"ask", NULL, ask},
    {"ask-leak", "s", ask},
    {"add-goal", "(uuuas)", add_goal},
    {"new-question", NULL, new_question},
    {"new-bundle", NULL, new_bundle},
    {"as-question", NULL, as_question},
    {"as-bundle", NULL, as_bundle},
    {"delete-subject", NULL, delete_subject},
    {"complete", NULL, complete},
    {"add-strand", "u", add_strand},
    {"add-adversary", "u", add_adversary},
    {"set-title", "s", set_title},
    {"set-sort", "(ss)", set_sort},
    {"rename-variable", "(ss)", rename_variable},
    {"set-parameter", "(us)", set_parameter},
    {"assume", "(us)", assume},
    {"toggle-assumption", "(us)", toggle_assumption},
    {"drop-assumption", "u", drop_assumption},
};

SL_ACTION(run_command) {
  SlWorkbench *workbench = ((const SlDesk *)data)->workbench;
  Change change = {.sight = sl_workbench_sight(workbench),
                   .id = sl_selected_form(workbench),
                   .made.index = G_MAXUINT,
                   .parameter = parameter};
  if (!sl_workbench_begin_edit(workbench, &change.editor))
    return;
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    if (g_str_equal(commands[i].name, g_action_get_name(G_ACTION(action))))
      commands[i].change(&change);
  if (!sl_workbench_finish_edit(workbench, &change.editor))
    return;
  const SlSkeleton *graph = sl_form_at(sl_workbench_model(workbench), change.id).graph;
  if (change.made.index != G_MAXUINT)
    sl_workbench_show_form(workbench, change.made);
  else if (change.added_strand && graph)
    sl_workbench_select(workbench,
                        sl_target_at(SL_TARGET_STRAND, (SlNode){graph->n_strands - 1, 0}));
}

SL_ACTION(new_goal) {
  const SlDesk *desk = data;
  SlModel *model = sl_workbench_model(desk->workbench);
  SlForm form = sl_form_at(model, sl_selected_form(desk->workbench));
  SlFormId role = form.role
                      ? form.id
                      : (SlFormId){SL_FORM_ROLE,
                                   form.syntax ? sl_protocol_index(model, form.protocol)
                                               : sl_workbench_sight(desk->workbench)->address.index,
                                   0};
  if (sl_form_at(model, role).role)
    sl_show_goal_dialog(GTK_WIDGET(desk->canvas), model, role);
  else
    sl_workbench_tell(desk->workbench, _("Draw a role first."));
}

void sl_add_form_commands(GActionMap *actions, SlDesk *desk) {
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    g_action_map_add_action_entries(
        actions, &(GActionEntry){.name = commands[i].name, run_command, commands[i].parameter_type},
        1, desk);
  g_action_map_add_action_entries(actions, &(GActionEntry){.name = "new-goal", new_goal}, 1, desk);
}
