/* A picture told one step at a time: a run event by event, or a violation sentence by sentence. */
#pragma once

#include "ui/diagram/pen.h"
#include "ui/diagram/picture.h"

/* The texts are in the arena given. Any but the caption may be empty. */
typedef struct {
  SlText caption;
  SlText devices;   /* the state of each, after the step */
  SlText knowledge; /* what the adversary has learnt by then */
} SlBeat;

/* Steps count from 1. A picture with neither a run nor a violation has none. */
guint sl_story_length(const SlPicture *picture);
SlBeat sl_story_beat(const SlPicture *picture, guint step, SlArena *arena);
SlText sl_story_caption(const SlPicture *picture, guint step, SlArena *arena);
/* Makes the look show that step. */
void sl_story_look(const SlPicture *picture, guint step, SlLook *look);
