#include "core/search/cohorts/reachability.h"

/* In a search for shapes, a bare mesg variable counts as explained, whether or not any state
 * exists. */
static bool can_be_supplied(SlWorkspace *workspace, const SlTermSet *states, const SlTerm *wanted) {
  bool supplied = sl_term_is_mesg_variable(wanted) && workspace->options->aim == SL_SEEK_SHAPES;
  for (guint i = 0; i < states->members.length && !supplied; i++)
    SL_FOREACH_SOLUTION (sl_unify(&workspace->unifier, wanted, states->members.items[i]))
      supplied = true;
  return supplied;
}

static bool advance(SlWorkspace *workspace, const SlRole *role, SlTermSet *states, guint *height) {
  guint height_before = *height;
  for (; *height < role->length; ++*height) {
    const SlEvent *event = &role->events[*height];
    if (!sl_event_is_on_device(event))
      continue;
    if (sl_workspace_should_stop(workspace) ||
        (event->in && !can_be_supplied(workspace, states, event->in)))
      break;
    if (event->out)
      sl_term_set_add(states, sl_workspace_rename_apart(workspace, role, event->out));
  }
  return *height > height_before;
}

const guint *sl_find_reachable_heights(SlWorkspace *workspace) {
  const SlProtocol *protocol = workspace->protocol;
  guint *heights = SL_NEW0(sl_term_store_arena(workspace->store), guint, protocol->n_roles);
  g_auto(SlTermSet) states = {0};
  for (bool advanced = true; advanced;) {
    advanced = false;
    for (guint r = 0; r < protocol->n_roles; r++)
      advanced |= advance(workspace, protocol->roles[r], &states, &heights[r]);
  }
  return heights;
}
