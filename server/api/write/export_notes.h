/* Notes on what a document asks for and an export format cannot hold. */
#ifndef TW_API_WRITE_EXPORT_NOTES_H
#define TW_API_WRITE_EXPORT_NOTES_H

#include "animation/animation.h"
#include "api/input/notes.h"

void tw_lottie_notes(const tw_animation *animation, tw_notes *notes);
void tw_css_notes(const tw_animation *animation, tw_notes *notes);

#endif
