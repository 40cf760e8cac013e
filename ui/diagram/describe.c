#include "ui/diagram/describe.h"

#include "core/edit/roles.h"
#include "ui/diagram/notation.h"

#include <glib/gi18n.h>

char *sl_describe_cast(const SlSkeleton *skeleton) {
  GString *text = g_string_new(NULL);
  g_autoptr(GHashTable) told = g_hash_table_new(NULL, NULL);
  for (guint s = 0; s < skeleton->n_strands; s++) {
    const SlRole *role = skeleton->strands[s]->role;
    if (role->adversary || sl_role_is_listener(role) || !g_hash_table_add(told, (SlRole *)role))
      continue;
    guint count = 0;
    for (guint t = s; t < skeleton->n_strands; t++)
      count += skeleton->strands[t]->role == role;
    g_string_append(text, text->len ? ", " : "");
    if (count > 1)
      g_string_append_printf(text, "%u\u00a0×\u00a0", count);
    g_string_append(text, role->name);
  }
  return g_string_free(text, FALSE);
}

char *sl_describe_question(const SlProblem *problem) {
  if (problem->title)
    return g_strdup(problem->title);
  g_auto(SlArena) arena = {0};
  g_auto(SlTextBuilder) text = {0};
  sl_text_builder_init(&text, &arena);
  g_autofree char *cast = sl_describe_cast(&problem->skeleton);
  for (guint s = 0; s < problem->skeleton.n_strands; s++) {
    const SlStrand *strand = problem->skeleton.strands[s];
    if (!sl_role_is_listener(strand->role))
      continue;
    sl_text_add(&text, text.runs.length ? _(" and ") : "", 0);
    sl_notate_enclosed(&text, &(SlNotation){.names = &problem->names}, strand->arguments[0]);
  }
  g_autofree char *leaks = sl_text_to_plain(sl_text_finish(&text));
  if (*leaks)
    return *cast ? g_strdup_printf(_("%s: can %s leak?"), cast, leaks)
                 : g_strdup_printf(_("Can %s leak?"), leaks);
  return *cast ? g_strdup_printf(_("%s: what else happened?"), cast)
               : g_strdup(_("An empty question"));
}

const char *sl_describe_bundle_verdict(SlBundleVerdict verdict) {
  static const char *const words[] = {N_("Not a bundle"), N_("Not an enriched bundle"),
                                      N_("State split"), N_("Observer cycle"),
                                      N_("State-respecting")};
  return _(words[verdict]);
}

const char *sl_describe_faulty_bundle(void) {
  return _("Not checked: it or a role has errors");
}

static void tell_link(SlNarrator *narrator, SlTarget target) {
  SlNode from = target.edge.from, to = target.edge.to;
  const SlEvent *start = sl_skeleton_event(narrator->skeleton, from),
                *end = sl_skeleton_event(narrator->skeleton, to);
  if (target.link == SL_LINK_STRAND)
    sl_say(narrator, "Next on its strand, %e.", to);
  else if (target.link == SL_LINK_INDUCED)
    sl_say(narrator, "%r needs a state that %r changes, so it must come first.", from, to);
  else if (start->out && start->out == end->in)
    sl_say(narrator,
           target.link == SL_LINK_STATE ? "The state %t passes from %r to %r."
                                        : "The message %t goes unchanged from %r to %r.",
           start->out, from, to);
  else
    sl_say(narrator, "%e before %e.", from, to);
}

static void tell_target(SlNarrator *narrator, SlTarget target) {
  SlNode node = target.edge.from;
  const SlStrand *strand = narrator->skeleton->strands[node.strand];
  if (target.kind == SL_TARGET_LINK)
    tell_link(narrator, target);
  else if (sl_role_is_listener(strand->role))
    sl_say(narrator, "The adversary has %t.", strand->arguments[0]);
  else if (target.kind == SL_TARGET_STRAND)
    sl_say(narrator, "%r, with %u of its %u events.", node, strand->height, strand->role->length);
  else if (target.kind == SL_TARGET_SUMMARY)
    sl_say(narrator, "The adversary makes %t for %r.",
           sl_skeleton_event(narrator->skeleton, node)->in, node);
  else
    sl_say(narrator, "%e.", node);
}

/* The roles, as a skeleton that has each one as a strand. */
static SlSkeleton as_strands(const SlProtocol *protocol, SlArena *arena) {
  SlSkeleton roles = {.n_strands = protocol->n_roles,
                      .strands = SL_NEW(arena, const SlStrand *, protocol->n_roles)};
  for (guint r = 0; r < protocol->n_roles; r++) {
    const SlRole *role = protocol->roles[r];
    SlStrand strand = {.role = role, .height = role->length, .events = role->events};
    roles.strands[r] = SL_COPY(arena, &strand, 1);
  }
  return roles;
}

static void describe_role_part(SlTextBuilder *text, const SlProtocol *protocol, SlTarget target) {
  SlSkeleton roles = as_strands(protocol, text->arena);
  SlNode node = target.kind == SL_TARGET_LINK && target.link == SL_LINK_STRAND ? target.edge.to
                                                                               : target.edge.from;
  const SlRole *role = protocol->roles[node.strand];
  g_auto(SlNarrator) narrator = {0};
  sl_narrator_init(&narrator, &roles, text->arena);
  if (target.kind == SL_TARGET_STRAND)
    sl_say(&narrator, "The role %r.", node);
  else if (sl_is_undecided(role->event_syntax[node.position]))
    sl_say(&narrator, "Event %u of %r has no arrow yet.", node.position + 1, node);
  else if (target.kind == SL_TARGET_LINK && target.link == SL_LINK_MESSAGE)
    sl_say(&narrator, "%e, which %r receives.", node, target.edge.to);
  else
    tell_target(&narrator, target);
  g_auto(SlNames) names = {0};
  sl_role_name_variables(role, &names);
  sl_notate_sentence(text, &(SlNotation){.names = &names}, sl_narrator_finish(&narrator));
}

SlText sl_describe_target(const SlPicture *picture, SlTarget target, SlArena *arena) {
  g_auto(SlTextBuilder) text = {0};
  sl_text_builder_init(&text, arena);
  if (!target.kind || (target.kind == SL_TARGET_TERM && !picture->shown))
    return (SlText){0};
  if (!picture->shown) {
    describe_role_part(&text, picture->exhibit->subject.protocol, target);
  } else if (target.kind == SL_TARGET_TERM) {
    sl_notate(&text, &(SlNotation){.names = picture->shown->names}, target.pointer);
  } else {
    g_auto(SlNarrator) narrator = {0};
    sl_narrator_init(&narrator, picture->shown->graph, arena);
    tell_target(&narrator, target);
    sl_notate_sentence(&text, &(SlNotation){.names = picture->shown->names},
                       sl_narrator_finish(&narrator));
  }
  return sl_text_finish(&text);
}
