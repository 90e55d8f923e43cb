#include "api/write/export_notes.h"

#include "render/canvas.h"
#include "render/style.h"

void tw_lottie_notes(const tw_animation *animation, tw_notes *notes) {
    if (animation->canvas->plays > 0) {
        tw_notes_add(notes, "Lottie has no loop count, so loop is left out; set it in the player.");
    }
    for (size_t i = 0; i < animation->layer_count; i++) {
        const tw_style *style = animation->layers[i].style;
        if (style->fill.current || style->stroke.current) {
            tw_notes_add(notes, "Lottie has no currentColor, so it is fixed as style.color.");
        }
    }
}

void tw_css_notes(const tw_animation *animation, tw_notes *notes) {
    const tw_layer *layer = animation->layers;
    if (layer->outline.painted) {
        tw_notes_add(notes,
                     "A clip-path has only the shape, so the keyframes' colours are left out; "
                     "the element's own background shows.");
    }
    if (animation->canvas->underlay.image.format) {
        tw_notes_add(notes, "A stylesheet draws nothing, so the underlay is left out.");
    }
    if (layer->style->marks_given && layer->style->marks != 0) {
        tw_notes_add(notes, "A stylesheet draws nothing, so style.marks is left out.");
    }
}
