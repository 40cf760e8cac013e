/* Lays pictures out on one thread, which keeps its fonts loaded. */
#pragma once

#include "ui/diagram/picture.h"

/* Borrowed; the job takes its own references. */
typedef struct {
  SlSubject subject;
  SlView view;
  SlExhibit *exhibit; /* that of an earlier job, used if it is of the same subject; or NULL */
  SlSubject beside;   /* a second subject, or one of no kind */
  /* If not NULL, the search tree goes beside. It must not change afterwards. */
  GHashTable *unfolded;
} SlLayoutRequest;

/* The picture and the scene are the callback's to keep or free. It is not called after a cancel. */
typedef void (*SlLayoutFunc)(SlPicture *picture, SlScene *beside, void *data);

void sl_lay_out_async(const SlLayoutRequest *request, GCancellable *cancellable, SlLayoutFunc done,
                      void *data);
