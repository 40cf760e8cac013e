/* What stands out in a picture of a skeleton or bundle: a violation, with the rest faded, or what a
 * step of the search added. */
#pragma once

#include "ui/diagram/picture.h"

SlMeaning sl_meaning_of_node(const SlPicture *picture, SlNode node);
SlMeaning sl_meaning_of_link(const SlPicture *picture, SlLink link);
/* Unexplained, or the very place of a violation. */
bool sl_node_needs_attention(const SlPicture *picture, SlNode node);
bool sl_node_is_unexplained(const SlPicture *picture, SlNode node);
/* The number to write on the link, or 0. Of the links that one sentence covers, the first has it.
 */
guint sl_number_of_link(const SlPicture *picture, SlLink link, SlMeaning meaning);
