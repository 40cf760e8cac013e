/* The picture of a skeleton or a bundle. */
#pragma once

#include "ui/diagram/picture.h"

SlScene *sl_draw_graph(const SlPicture *picture, PangoContext *context);
