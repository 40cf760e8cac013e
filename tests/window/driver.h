/* Drives the real window as a user would. It runs in this process, on a display of its own, and
 * xdotool sends it pointer and key events. Every function waits for the window to catch up. */
#pragma once

#include "tests/support/support.h"
#include "ui/window/window-private.h"

/* The window under test, and what it has in sight. */
extern SlWindow *window;
const SlSight *sight(void);

/* In place of g_test_init() and g_test_run(). Each test gets a new window on the start page. */
void driver_start(int *argc, char ***argv);
void driver_add(const char *path, void (*test)(void));
int driver_run(void);
void driver_open_window(void);
void driver_stop(void);

void settle(void);
/* Runs the main loop a little. Fails the test if it has been called for too long since `start`. */
void keep_waiting(gint64 start, const char *what);

#define WAIT_UNTIL(condition)                                                                      \
  for (gint64 waiting_since = g_get_monotonic_time(); !(condition);)                               \
  keep_waiting(waiting_since, G_STRLOC ": " #condition)

/* A file of this run's own folder, which is written first unless `text` is NULL. */
char *scratch_file(const char *name, const char *text);
void open_path(const char *path);
/* A file of the source tree, as a document with no file. */
void open_model(const char *relative);
char *document_text(void);

/* Key names as xdotool has them, with spaces between. */
void press(const char *keys);
void type_text(const char *text);
/* Replaces what the focused entry has, and presses Enter. */
void enter(const char *text);

/* A mapped widget in any window, whose name or label is this; NULL if there is none. */
GtkWidget *find_widget(const char *name);
/* Whether some mapped label has this in it. */
bool shows(const char *text);
void click_on(const char *name);

/* Points are in the canvas widget. */
SlPoint node_at(guint strand, guint position);
SlPoint place_of(SlTarget target);
SlPoint beside(SlPoint point, double dx, double dy);
void click_in(void *widget, SlPoint point, guint button);
void click(SlPoint point);
void double_click(SlPoint point);
void begin_drag(SlPoint from, SlPoint to);
void end_drag(void);
/* Presses the tool's key, drags, and types the label unless it is NULL. */
void draw(const char *tool, SlPoint from, SlPoint to, const char *label);

/* Saves the screen as NAME.png, if STRANDLOOM_SCREENSHOTS names a folder for it. */
void screenshot(const char *name);
