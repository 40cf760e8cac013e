/* Where one role sends just what another receives, written the same way, the two are joined by an
 * arrow, as in a sequence chart. Roles so joined are laid out together. */
#include "ui/diagram/figures/roles.h"

#include "core/edit/roles.h"
#include "core/terms/term-write.h"
#include "ui/diagram/figures/labeller.h"

#include <math.h>

#define PANEL_GAP 54.0
#define PAGE_ASPECT 1.7
#define MOST_EVENTS_TO_JOIN 600

typedef struct {
  const SlSubject *subject;
  const SlProtocol *protocol;
  const SlView *view;
  PangoContext *context;
  SlNames *names;          /* by role */
  char ***messages;        /* by role and position: the text of one not yet joined, or NULL */
  guint *panels;           /* by role: the first role of its panel */
  SL_VECTOR(SlEdge) joins; /* in roles and positions */
  SlArena arena;
} Sheet;

static bool is_shown(const Sheet *sheet, guint role) {
  return sheet->subject->kind == SL_SUBJECT_ROLE ? role == sheet->subject->role
                                                 : !sl_view_hides(sheet->view, role);
}

static void spell_messages(Sheet *sheet, guint r) {
  const SlRole *role = sheet->protocol->roles[r];
  sheet->messages[r] = SL_NEW0(&sheet->arena, char *, role->length);
  for (guint i = 0; i < role->length && is_shown(sheet, r); i++) {
    const SlEvent *event = &role->events[i];
    const SlTerm *message = event->in ? event->in : event->out;
    if (sl_event_is_state(event) || sl_term_is_mesg_variable(message) ||
        sl_is_undecided(role->event_syntax[i]))
      continue;
    g_autoptr(GString) text = g_string_new(NULL);
    if (event->place)
      sl_term_write(text, event->place, &sheet->names[r]);
    sl_term_write(g_string_append_c(text, ' '), message, &sheet->names[r]);
    sheet->messages[r][i] = sl_arena_strndup(&sheet->arena, text->str, text->len);
  }
}

static bool reaches(const Sheet *sheet, SlNode from, SlNode to, bool *followed) {
  if (from.strand == to.strand && from.position <= to.position)
    return true;
  for (guint i = 0; i < sheet->joins.length; i++) {
    SlEdge join = sheet->joins.items[i];
    if (followed[i] || join.from.strand != from.strand || join.from.position < from.position)
      continue;
    followed[i] = true;
    if (reaches(sheet, join.to, to, followed))
      return true;
  }
  return false;
}

static bool try_to_join(Sheet *sheet, SlNode sender, SlNode receiver) {
  char **sent = &sheet->messages[sender.strand][sender.position];
  char **received = &sheet->messages[receiver.strand][receiver.position];
  if (sender.strand == receiver.strand || !*received || !g_str_equal(*sent, *received) ||
      sheet->protocol->roles[receiver.strand]->events[receiver.position].kind != SL_EVENT_RECV)
    return false;
  g_autofree bool *followed = g_new0(bool, sheet->joins.length + 1);
  if (reaches(sheet, receiver, sender, followed))
    return false;
  SL_PUSH(sheet->joins, (SlEdge){sender, receiver});
  *sent = *received = NULL;
  guint first = MIN(sheet->panels[sender.strand], sheet->panels[receiver.strand]);
  guint second = MAX(sheet->panels[sender.strand], sheet->panels[receiver.strand]);
  for (guint r = 0; r < sheet->protocol->n_roles; r++)
    if (sheet->panels[r] == second)
      sheet->panels[r] = first;
  return true;
}

static void join_messages(Sheet *sheet) {
  SL_VECTOR(SlNode) nodes = {0};
  for (guint r = 0; r < sheet->protocol->n_roles; r++)
    for (guint i = 0; i < sheet->protocol->roles[r]->length; i++)
      if (sheet->messages[r][i])
        SL_PUSH(nodes, (SlNode){r, i});
  for (guint i = 0; i < nodes.length && nodes.length <= MOST_EVENTS_TO_JOIN; i++) {
    SlNode sender = nodes.items[i];
    if (sheet->protocol->roles[sender.strand]->events[sender.position].kind != SL_EVENT_SEND)
      continue;
    /* The roles after the sender's come first: a partner is usually written next. */
    for (guint j = 1;
         j < nodes.length && !try_to_join(sheet, sender, nodes.items[(i + j) % nodes.length]);)
      j++;
  }
  g_free(nodes.items);
}

static bool has_error_at(const SlModel *model, const SlSyntax *syntax) {
  for (guint i = 0; i < model->diagnostics.items->len; i++) {
    const SlDiagnostic *diagnostic = model->diagnostics.items->pdata[i];
    if (diagnostic->severity == SL_SEVERITY_ERROR &&
        diagnostic->span.source == syntax->span.source &&
        diagnostic->span.start >= syntax->span.start && diagnostic->span.start < syntax->span.end)
      return true;
  }
  return false;
}

static void add_assumptions(Sheet *sheet, SlLabeller *labeller, guint r, bool name_it) {
  const SlRole *role = sheet->protocol->roles[r];
  if (!role->n_assumptions)
    return;
  SlAssumption *assumptions = SL_NEW(&sheet->arena, SlAssumption, role->n_assumptions);
  for (guint i = 0; i < role->n_assumptions; i++)
    assumptions[i] = role->assumptions[i].assumption;
  sl_text_add(&labeller->text, name_it ? role->name : "", SL_STYLE_BOLD);
  sl_text_add(&labeller->text, name_it ? "   " : "", 0);
  sl_notate_assumptions(&labeller->text, &labeller->notation, assumptions, role->n_assumptions,
                        name_it ? "    " : "\n");
  sl_labeller_add_note(labeller,
                       (SlMeaning){.target = sl_target_at(SL_TARGET_STRAND, (SlNode){r, 0})});
}

static void add_role(Sheet *sheet, SlLabeller *labeller, guint r) {
  const SlRole *role = sheet->protocol->roles[r];
  const SlModel *model = sheet->subject->model;
  SlFigureStrand *strand = sl_figure_add_strand(labeller->figure, MAX(role->length, 1));
  strand->meaning.target = sl_target_at(SL_TARGET_STRAND, (SlNode){r, 0});
  sl_text_add(&labeller->text, role->name, SL_STYLE_BOLD);
  if (role->length && has_error_at(model, role->syntax)) {
    sl_text_add(&labeller->text, " ⚠", 0);
    strand->meaning.tone = SL_TONE_ALERT;
  }
  strand->caption = sl_text_finish(&labeller->text);
  /* A role with no events yet has a ring where its first will go. */
  strand->nodes[0] =
      (SlFigureNode){.mark = SL_ITEM_RING, .ink = SL_INK_MUTED, .meaning = strand->meaning};
  for (guint i = 0; i < role->length; i++) {
    strand->nodes[i] = sl_figure_node_for(&role->events[i], (SlNode){r, i});
    strand->nodes[i].ringed = has_error_at(model, role->event_syntax[i]);
    if (sl_is_undecided(role->event_syntax[i])) {
      strand->nodes[i].ink = SL_INK_MUTED;
      strand->nodes[i].stubs[1].present = false;
    }
    sl_label_stubs(labeller, &strand->nodes[i], &role->events[i]);
  }
}

static void add_joins(const Sheet *sheet, SlFigure *figure, guint panel, const guint *columns) {
  for (guint i = 0; i < sheet->joins.length; i++) {
    SlEdge join = sheet->joins.items[i];
    if (sheet->panels[join.from.strand] != panel)
      continue;
    SlFigureArrow arrow = {.edge = sl_edge_map(join, columns),
                           .meaning.target = sl_target_of_link((SlLink){SL_LINK_MESSAGE, join})};
    SlStub *sent = &sl_figure_node(figure, arrow.edge.from)->stubs[1];
    arrow.label = sent->label;
    sent->present = sl_figure_node(figure, arrow.edge.to)->stubs[0].present = false;
    SL_PUSH(figure->arrows, arrow);
  }
}

static SlScene *draw_panel(Sheet *sheet, guint panel) {
  g_auto(SlFigure) figure = {0};
  g_auto(SlLabeller) labeller = {0};
  sl_labeller_init(&labeller, &figure, sheet->view, NULL);
  guint *columns = SL_NEW(&sheet->arena, guint, sheet->protocol->n_roles), n_members = 0;
  for (guint r = panel; r < sheet->protocol->n_roles; r++)
    if (sheet->panels[r] == panel)
      columns[r] = n_members++;
  for (guint r = panel; r < sheet->protocol->n_roles; r++) {
    if (sheet->panels[r] != panel)
      continue;
    labeller.notation.names = &sheet->names[r];
    add_role(sheet, &labeller, r);
    add_assumptions(sheet, &labeller, r, n_members > 1);
  }
  add_joins(sheet, &figure, panel, columns);
  return sl_figure_lay_out(&figure, sheet->context);
}

/* In rows, like words on a page. */
static SlScene *compose(GPtrArray *panels) {
  double area = 0, width = 0, row_height = 0;
  for (guint i = 0; i < panels->len; i++) {
    SlRect bounds = sl_rect_grow(((const SlScene *)panels->pdata[i])->bounds, PANEL_GAP / 2);
    area += bounds.width * bounds.height;
    width = fmax(width, bounds.width);
  }
  width = fmax(width, sqrt(PAGE_ASPECT * area) + 2 * PANEL_GAP);
  SlScene *scene = sl_scene_new();
  SlPoint corner = {0, 0};
  for (guint i = 0; i < panels->len; i++) {
    const SlScene *panel = panels->pdata[i];
    if (corner.x > 0 && corner.x + panel->bounds.width > width) {
      corner = (SlPoint){0, corner.y + row_height + PANEL_GAP};
      row_height = 0;
    }
    sl_scene_add_scene(scene, panel, corner);
    corner.x += panel->bounds.width + PANEL_GAP;
    row_height = fmax(row_height, panel->bounds.height);
  }
  return scene;
}

SlScene *sl_draw_roles(const SlSubject *subject, const SlView *view, PangoContext *context) {
  guint n_roles = subject->protocol ? subject->protocol->n_roles : 0;
  Sheet sheet = {subject, subject->protocol, view, context, .names = NULL};
  sheet.names = SL_NEW0(&sheet.arena, SlNames, n_roles);
  sheet.messages = SL_NEW(&sheet.arena, char **, n_roles);
  sheet.panels = SL_NEW(&sheet.arena, guint, n_roles);
  for (guint r = 0; r < n_roles; r++) {
    sl_role_name_variables(sheet.protocol->roles[r], &sheet.names[r]);
    spell_messages(&sheet, r);
    sheet.panels[r] = r;
  }
  if (n_roles)
    join_messages(&sheet);
  g_autoptr(GPtrArray) panels = g_ptr_array_new_with_free_func((GDestroyNotify)sl_scene_unref);
  for (guint r = 0; r < n_roles; r++)
    if (sheet.panels[r] == r && is_shown(&sheet, r))
      g_ptr_array_add(panels, draw_panel(&sheet, r));
  for (guint r = 0; r < n_roles; r++)
    sl_names_clear(&sheet.names[r]);
  g_free(sheet.joins.items);
  sl_arena_clear(&sheet.arena);
  return compose(panels);
}
