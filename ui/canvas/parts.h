/* The parts of a scene that can be selected, for the keyboard and for screen readers. */
#pragma once

#include "ui/diagram/scene.h"

/* Of const SlItem: one for each target. */
GPtrArray *sl_scene_list_parts(const SlScene *scene);
/* The nearest part in a direction, or the first if `from` is nothing. `only_nodes` passes over
 * arrows and labels. Gives `from` if there is none. */
SlTarget sl_scene_step(const SlScene *scene, SlTarget from, SlPoint direction, bool only_nodes);
/* The middle of the violation, or else the top left corner. */
SlPoint sl_scene_focus(const SlScene *scene);
