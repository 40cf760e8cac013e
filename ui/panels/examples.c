#include "ui/panels/examples.h"

#include "ui/state/settings.h"

#include <glib/gi18n.h>

const SlExample sl_examples[] = {
    {"envelope.scm", N_("Envelope Protocol"),
     N_("A TPM lets a parent read a secret or prove she never will, but not both.")},
    {"envelope-flawed.scm", N_("Envelope, flawed"),
     N_("Without a fresh nonce she reboots the TPM and does both.")},
    {"wrap-decrypt.scm", N_("Wrap and decrypt"),
     N_("A PKCS #11 key that wraps never decrypts again, so wrapped keys are safe.")},
    {"wrap-decrypt-flawed.scm", N_("Wrap and decrypt, flawed"),
     N_("The device decrypts a key that it has just wrapped.")},
    {"needham-schroeder.scm", N_("Needham-Schroeder"),
     N_("Lowe’s attack: the initiator ran the protocol, but with someone else.")},
    {"needham-schroeder-lowe.scm", N_("Needham-Schroeder-Lowe"),
     N_("One more name in the second message stops the attack.")},
    {"yahalom.scm", N_("Yahalom"),
     N_("A server hands out a session key, which the initiator shows to be fresh.")},
    {"otway-rees.scm", N_("Otway-Rees"),
     N_("The key stays secret, but neither side learns that the other has it.")},
    {"diffie-hellman.scm", N_("Diffie-Hellman"),
     N_("With nothing to say who sent what, a man in the middle gets both keys.")},
    {"signed-diffie-hellman.scm", N_("Signed Diffie-Hellman"),
     N_("Signatures stop him, and a key stolen afterwards is of no use.")},
    {NULL, NULL, NULL},
};

char *sl_example_text(const char *file) {
  g_autofree char *path = g_strconcat(SL_RESOURCE_ROOT "/examples/", file, NULL);
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, NULL);
  return bytes ? g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : NULL;
}
