#include "ui/panels/sidebar.h"

#include "ui/panels/outline.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>

#define INDENT 14

struct _SlSidebar {
  AdwBin parent;
  SlWorkbench *workbench; /* borrowed, like the next three */
  GtkWidget *list;
  GListStore *items; /* of GObject, each with a "row" */
  GtkSingleSelection *selection;
  bool is_updating;
};

G_DEFINE_FINAL_TYPE(SlSidebar, sl_sidebar, ADW_TYPE_BIN)

static SlOutlineRow *row_of(void *item) {
  return g_object_get_data(item, "row");
}

static const SlOutlineRow *row_at(SlSidebar *self, guint position) {
  g_autoptr(GObject) item = g_list_model_get_item(G_LIST_MODEL(self->items), position);
  return item ? row_of(item) : NULL;
}

static void free_row(void *row) {
  sl_outline_row_clear(row);
  g_free(row);
}

static GtkWidget *line_of(const char *text, int most_lines) {
  GtkWidget *label = sl_paragraph(text);
  g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "lines", most_lines, "hexpand", TRUE, NULL);
  return label;
}

/* In place, so that a count that keeps rising does not take the focus or a click with it. */
static void fill(GtkGrid *grid, const SlOutlineRow *row) {
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(grid)));)
    gtk_grid_remove(grid, child);
  GtkWidget *title = line_of(row->title, 3);
  gtk_widget_set_margin_start(
      GTK_WIDGET(grid),
      row->address.kind == SL_SUBJECT_ROLE || row->address.kind == SL_SUBJECT_SHAPE ? INDENT : 0);
  gtk_grid_attach(grid,
                  row->address.kind ? title : sl_styled(sl_styled(title, "heading"), "dim-label"),
                  0, 0, 1, 1);
  if (row->subtitle)
    gtk_grid_attach(grid,
                    sl_styled(sl_styled(line_of(row->subtitle, 2), "caption"),
                              row->address.kind == SL_SUBJECT_SHAPE ? "dim-label" : row->style),
                    0, 1, 1, 1);
  if (row->action)
    gtk_grid_attach(
        grid,
        sl_styled(sl_icon_button("list-add-symbolic", row->action_name, row->action, NULL), "chip"),
        1, 0, 1, 1);
  else if (row->icon)
    gtk_grid_attach(grid, sl_styled(gtk_image_new_from_icon_name(row->icon), row->style), 1, 0, 1,
                    row->subtitle ? 2 : 1);
}

static void on_bind(G_GNUC_UNUSED SlSidebar *self, GtkListItem *list_item) {
  const SlOutlineRow *row = row_of(gtk_list_item_get_item(list_item));
  GtkWidget *box = sl_styled(g_object_new(GTK_TYPE_GRID, "column-spacing", 6, NULL),
                             row->address.kind ? "entry-row" : "heading-row");
  fill(GTK_GRID(box), row);
  gtk_list_item_set_child(list_item, box);
  g_object_set_data(gtk_list_item_get_item(list_item), "box", box);
  gtk_list_item_set_selectable(list_item, row->address.kind != SL_SUBJECT_NONE);
  gtk_list_item_set_activatable(list_item, row->address.kind != SL_SUBJECT_NONE);
}

static void on_unbind(G_GNUC_UNUSED SlSidebar *self, GtkListItem *list_item) {
  g_object_set_data(gtk_list_item_get_item(list_item), "box", NULL);
  gtk_list_item_set_child(list_item, NULL);
}

static void update_row(SlSidebar *self, guint position, SlOutlineRow *new) {
  g_autoptr(GObject) item = g_list_model_get_item(G_LIST_MODEL(self->items), position);
  SlOutlineRow *row = row_of(item), old = *row;
  if (sl_outline_rows_equal(row, new))
    return;
  *row = *new;
  *new = old;
  if (g_object_get_data(item, "box"))
    fill(g_object_get_data(item, "box"), row);
}

static bool is_same_place(const SlOutlineRow *a, const SlOutlineRow *b) {
  return sl_address_equal(a->address, b->address) && g_strcmp0(a->action, b->action) == 0;
}

static void update_rows(SlSidebar *self) {
  g_autoptr(GArray) rows = sl_outline_of(self->workbench);
  SlOutlineRow *new = (SlOutlineRow *)rows->data;
  guint n_old = g_list_model_get_n_items(G_LIST_MODEL(self->items)), fewer = MIN(n_old, rows->len),
        head = 0, tail = 0;
  for (; head < fewer && is_same_place(row_at(self, head), &new[head]); head++)
    update_row(self, head, &new[head]);
  for (; head + tail < fewer &&
         is_same_place(row_at(self, n_old - 1 - tail), &new[rows->len - 1 - tail]);
       tail++)
    update_row(self, n_old - 1 - tail, &new[rows->len - 1 - tail]);
  g_autoptr(GPtrArray) added = g_ptr_array_new_with_free_func(g_object_unref);
  for (guint i = head; i + tail < rows->len; i++) {
    GObject *item = g_object_new(G_TYPE_OBJECT, NULL);
    g_object_set_data_full(item, "row", g_memdup2(&new[i], sizeof *new), free_row);
    new[i] = (SlOutlineRow){0};
    g_ptr_array_add(added, item);
  }
  if (added->len || head + tail < n_old)
    g_list_store_splice(self->items, head, n_old - head - tail, added->pdata, added->len);
}

static void on_changed(SlSidebar *self, guint changes) {
  if (!(changes & (SL_CHANGED_MODEL | SL_CHANGED_RESULTS | SL_CHANGED_ADDRESS)))
    return;
  self->is_updating = true;
  update_rows(self);
  guint position = 0;
  while (row_at(self, position) && !sl_address_equal(row_at(self, position)->address,
                                                     sl_workbench_sight(self->workbench)->address))
    position++;
  gtk_single_selection_set_selected(self->selection, position);
  if (changes & SL_CHANGED_ADDRESS && row_at(self, position) && gtk_widget_get_height(self->list))
    gtk_widget_activate_action(self->list, "list.scroll-to-item", "u", position);
  self->is_updating = false;
}

static gboolean show_selected(void *data) {
  SlSidebar *self = data;
  const SlOutlineRow *row = gtk_widget_get_root(data)
                                ? row_at(self, gtk_single_selection_get_selected(self->selection))
                                : NULL;
  if (row && row->address.kind)
    sl_workbench_show(self->workbench, row->address);
  return G_SOURCE_REMOVE;
}

/* Showing a question may change the rows, which cannot be done while the list is choosing one. */
static void on_selected(SlSidebar *self) {
  if (!self->is_updating)
    g_idle_add_full(G_PRIORITY_HIGH, show_selected, g_object_ref(self), g_object_unref);
}

void sl_sidebar_attach(SlSidebar *self, SlWorkbench *workbench) {
  self->workbench = workbench;
  sl_workbench_watch(workbench, G_CALLBACK(on_changed), self);
}

static void sl_sidebar_class_init(G_GNUC_UNUSED SlSidebarClass *class) {
}

static void sl_sidebar_init(SlSidebar *self) {
  self->items = g_list_store_new(G_TYPE_OBJECT);
  self->selection = gtk_single_selection_new(G_LIST_MODEL(self->items));
  gtk_single_selection_set_autoselect(self->selection, FALSE);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_signal_connect_swapped(factory, "bind", G_CALLBACK(on_bind), self);
  g_signal_connect_swapped(factory, "unbind", G_CALLBACK(on_unbind), self);
  self->list = sl_styled(sl_styled(gtk_list_view_new(GTK_SELECTION_MODEL(self->selection), factory),
                                   "navigation-sidebar"),
                         "outline");
  sl_set_accessible_name(self->list, _("Roles, questions and bundles"));
  g_signal_connect_object(self->selection, "selection-changed", G_CALLBACK(on_selected), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_swapped(self->list, "activate", G_CALLBACK(on_selected), self);
  adw_bin_set_child(ADW_BIN(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->list,
                                                "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
}
