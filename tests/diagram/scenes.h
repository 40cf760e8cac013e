/* Makes pictures for the tests, and inspects them by geometry alone. */
#pragma once

#include "tests/support/support.h"
#include "ui/diagram/picture.h"

SlPicture *picture_of(SlSubject subject, SlView view);
SlPicture *picture_of_shape(SlAnalysis *analysis, guint index, SlView view);

/* An empty folder that lasts until the test ends. */
const char *scratch_folder(void);
/* A file in it, which is written first unless `text` is NULL. */
char *scratch_file(const char *name, const char *text);

/* The first label that overlaps a label or a node, or line that runs through one; or NULL. */
char *find_collision(const SlScene *scene);
void assert_no_collision(const SlScene *scene, const char *what);

/* Every label, a line each. */
char *text_of_scene(const SlScene *scene);
/* The first label that starts so. Fails the test if there is none. */
const SlItem *label_starting(const SlScene *scene, const char *start);
