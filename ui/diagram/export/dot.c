/* The scene as a graph for other tools: its dots and boxes are the nodes, and its lines the edges.
 * Every node has its position, so `neato -n` keeps the layout, and `dot` makes one of its own. */
#include "ui/diagram/export/export.h"

#define ATTACHMENT_REACH 26.0

static bool is_vertex(const SlItem *item) {
  return sl_item_is_dot(item) || item->kind == SL_ITEM_BOX;
}

/* The line from a caption down to its strand. */
static bool is_stem(const SlItem *item) {
  return !item->has_head && item->meaning.target.kind;
}

/* Graphviz reads escapes and entities in labels. */
static void append_escaped(GString *out, SlText text) {
  g_autofree char *plain = sl_text_to_plain(text);
  for (const char *at = plain; *at; at = g_utf8_next_char(at)) {
    gunichar character = g_utf8_get_char(at);
    if (character == '"' || character == '\\')
      g_string_append_c(out, '\\');
    if (character == '\n' || character == '&')
      g_string_append(out, character == '&' ? "&amp;" : "\\n");
    else if (character != 0x2060)
      g_string_append_unichar(out, character < ' ' ? 0xfffd : character);
  }
}

/* The texts that come directly after an item, and stand for the same thing, are its labels. */
static void append_label(GString *out, const SlScene *scene, guint index) {
  const SlItem *items = scene->items.items;
  g_string_append(out, " label=\"");
  for (guint i = index + 1; i < scene->items.length && items[i].kind == SL_ITEM_TEXT &&
                            sl_target_equal(items[i].meaning.target, items[index].meaning.target);
       i++)
    append_escaped(i > index + 1 ? g_string_append(out, "\\n") : out, items[i].text);
  g_string_append_c(out, '"');
}

static void append_colors(GString *out, const SlItem *item) {
  SlLook look = sl_printed_look();
  SlColor color = sl_color_of_item(&look, item, item->ink);
  sl_append_color(g_string_append(out, " color=\"#"), color);
  sl_append_color(g_string_append(out, "\" fontcolor=\"#"), color);
  g_string_append(out, "\"];\n");
}

static void begin_node(GString *out, const char *name, guint index, SlPoint center) {
  g_string_append_printf(out, "  %s%u [pos=\"", name, index);
  sl_append_number(out, center.x);
  sl_append_number(g_string_append_c(out, ','), -center.y);
  g_string_append_c(out, '"');
}

static void write_vertex(GString *out, const SlScene *scene, guint index) {
  const SlItem *item = &scene->items.items[index];
  begin_node(out, "n", index, sl_rect_center(item->bounds));
  if (item->kind == SL_ITEM_BOX)
    g_string_append(out, " shape=box style=rounded");
  else
    g_string_append_printf(out, " shape=%s fixedsize=true width=0.14 height=0.14 group=\"x%.0f\"%s",
                           item->kind == SL_ITEM_DIAMOND ? "diamond" : "circle",
                           sl_rect_center(item->bounds).x,
                           item->kind == SL_ITEM_HOLLOW_DOT ? "" : " style=filled");
  if (item->kind == SL_ITEM_BOX)
    append_label(out, scene, index);
  append_colors(out, item);
}

static guint find_vertex(const SlScene *scene, SlPoint point, double reach) {
  guint nearest = SL_NOWHERE;
  for (guint i = 0; i < scene->items.length; i++) {
    double distance = is_vertex(&scene->items.items[i])
                          ? sl_item_distance(&scene->items.items[i], point)
                          : G_MAXDOUBLE;
    if (distance <= reach) {
      nearest = i;
      reach = distance;
    }
  }
  return nearest;
}

static void write_edge(GString *out, const SlScene *scene, guint index) {
  static const char *const styles[] = {[SL_STROKE_SOLID] = "",
                                       [SL_STROKE_DOUBLE] =
                                           " penwidth=2.5 weight=20 arrowhead=vee arrowsize=0.4",
                                       [SL_STROKE_DASHED] = " style=dashed",
                                       [SL_STROKE_WAVY] = " style=bold arrowhead=onormal",
                                       [SL_STROKE_DOTTED] = " style=dotted constraint=false"};
  const SlItem *item = &scene->items.items[index];
  char ends[2][24];
  for (guint e = 0; e < 2; e++) {
    SlPoint point = item->points[e ? item->n_points - 1 : 0];
    /* In the search tree, a branch starts beyond its step's handle. */
    guint vertex =
        find_vertex(scene, point, item->has_head ? 1.5 * SL_NODE_RADIUS : ATTACHMENT_REACH);
    const char *name = vertex != SL_NOWHERE ? "n" : e ? "out" : "in";
    g_snprintf(ends[e], sizeof ends[e], "%s%u", name, vertex != SL_NOWHERE ? vertex : index);
    if (vertex == SL_NOWHERE) {
      begin_node(out, name, index, point);
      g_string_append(out, " shape=point style=invis];\n");
    }
  }
  g_string_append_printf(out, "  %s -> %s [arrowsize=0.7%s", ends[0], ends[1],
                         styles[item->stroke]);
  append_label(out, scene, index);
  append_colors(out, item);
}

static guint find_vertex_under(const SlScene *scene, SlRect caption) {
  const SlItem *items = scene->items.items;
  guint highest = SL_NOWHERE;
  for (guint i = 0; i < scene->items.length; i++)
    if (is_vertex(&items[i]) && items[i].bounds.y > caption.y &&
        ABS(sl_rect_center(items[i].bounds).x - sl_rect_center(caption).x) < 0.01 &&
        (highest == SL_NOWHERE || items[i].bounds.y < items[highest].bounds.y))
      highest = i;
  return highest;
}

/* A strand's name, or a note. */
static void write_free_text(GString *out, const SlScene *scene, guint index) {
  const SlItem *item = &scene->items.items[index];
  begin_node(out, "text", index, sl_rect_center(item->bounds));
  append_escaped(g_string_append(out, " shape=plaintext label=\""), item->text);
  append_colors(g_string_append_c(out, '"'), item);
  guint first = item->meaning.target.kind == SL_TARGET_STRAND
                    ? find_vertex_under(scene, item->bounds)
                    : SL_NOWHERE;
  if (first != SL_NOWHERE)
    g_string_append_printf(out, "  text%u -> n%u [style=invis weight=20];\n", index, first);
}

void sl_write_dot(GString *out, const SlScene *scene) {
  const SlItem *items = scene->items.items;
  g_string_append(
      out, "digraph strandloom {\n  node [label=\"\" fontname=\"DejaVu Sans\" fontsize=12];\n"
           "  edge [fontname=\"DejaVu Sans\" fontsize=12];\n");
  bool is_label = false;
  for (guint i = 0; i < scene->items.length; i++) {
    is_label =
        items[i].kind == SL_ITEM_TEXT
            ? is_label && sl_target_equal(items[i].meaning.target, items[i - 1].meaning.target)
            : items[i].kind == SL_ITEM_LINE || items[i].kind == SL_ITEM_BOX;
    if (is_vertex(&items[i]))
      write_vertex(out, scene, i);
    else if (items[i].kind == SL_ITEM_LINE && !is_stem(&items[i]))
      write_edge(out, scene, i);
    else if (items[i].kind == SL_ITEM_TEXT && !is_label &&
             items[i].meaning.target.kind != SL_TARGET_FOLD)
      write_free_text(out, scene, i);
  }
  g_string_append(out, "}\n");
}
