/* A draft of unsaved work, kept apart from the user's file. A running program locks its drafts, so
 * one that is not locked was left by a crash. */
#pragma once

#include "core/syntax/source.h"

typedef struct {
  char *text;
  char *path, *name; /* of the document; it may have no path */
  char *fingerprint; /* of the file that the work started from, or NULL */
  SlEncoding encoding;
} SlBackupContents;

typedef struct SlBackup SlBackup;

SlBackup *sl_backup_new(void);
bool sl_backup_write(SlBackup *draft, const SlBackupContents *contents, GError **error);
/* Removes it from the disk. It can be written again. */
void sl_backup_discard(SlBackup *draft);
/* Leaves on the disk whatever was written. */
void sl_backup_free(SlBackup *draft);

/* Takes over a draft that was left behind; NULL if there is none. */
SlBackup *sl_backup_adopt(SlBackupContents *contents);
void sl_backup_contents_clear(SlBackupContents *contents);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlBackupContents, sl_backup_contents_clear)
