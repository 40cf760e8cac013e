/* Pictures of one role, or of all a protocol's. A role's number stands for its strand in targets.
 */
#pragma once

#include "ui/diagram/exhibit.h"
#include "ui/diagram/scene.h"
#include "ui/diagram/view.h"

SlScene *sl_draw_roles(const SlSubject *subject, const SlView *view, PangoContext *context);
