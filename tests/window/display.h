#pragma once

/* Starts an X server and a window manager, and points this process and its children at them. They
 * end with this process. */
void display_start(void);
void display_stop(void);
/* The arguments end with NULL. The main loop runs meanwhile. */
void run_tool(const char *program, ...);
