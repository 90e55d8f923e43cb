#include "render/svg/svg_element.h"

#include "render/bake/embed.h"
#include "render/bake/key_text.h"
#include "render/cars/sprite.h"
#include "render/svg/svg_path_data.h"

#include <inttypes.h>

static void write_number_attribute(tw_buffer *out, const char *name, double value) {
    tw_buffer_printf(out, " %s=\"", name);
    tw_write_decimal(out, "", value, TW_STILL_DECIMALS);
    tw_buffer_text(out, "\"");
}

/* The root element makes caps and joins round. */
static void write_line_style(const tw_draw_op *op, tw_buffer *out) {
    if (op->cap != TW_CAP_ROUND) {
        tw_buffer_printf(out, " stroke-linecap=\"%s\"", op->cap == TW_CAP_BUTT ? "butt" : "square");
    }
    if (op->join == TW_JOIN_BEVEL) {
        tw_buffer_text(out, " stroke-linejoin=\"bevel\"");
    } else if (op->join == TW_JOIN_MITER) {
        tw_buffer_text(out, " stroke-linejoin=\"miter\"");
        write_number_attribute(out, "stroke-miterlimit", op->miter_limit);
    }
}

static void write_paint(const tw_svg_file *file, const tw_baked_op *op) {
    tw_svg_attribute(file, op, TW_CHANNEL_FILL);
    tw_svg_attribute(file, op, TW_CHANNEL_FILL_OPACITY);
    if (op->op.even_odd && op->channels[TW_CHANNEL_FILL].count > 0) {
        tw_buffer_text(file->out, " fill-rule=\"evenodd\"");
    }
    tw_svg_attribute(file, op, TW_CHANNEL_STROKE);
    tw_svg_attribute(file, op, TW_CHANNEL_STROKE_OPACITY);
    tw_svg_attribute(file, op, TW_CHANNEL_WIDTH);
    if (op->channels[TW_CHANNEL_STROKE].count > 0) {
        write_line_style(&op->op, file->out);
    }
    tw_svg_attribute(file, op, TW_CHANNEL_OPACITY);
}

/* Position is animated on a group of its own, since an element has only one transform. */
static void write_animations(const tw_svg_file *file, const tw_baked_op *op) {
    for (tw_channel channel = 0; channel < TW_CHANNEL_COUNT; channel++) {
        if (channel != TW_CHANNEL_POSITION) {
            tw_svg_animate(file, op, channel);
        }
    }
}

/* Each subpath starts its dashes afresh. So each gets a dash that is shorter by the trail before
 * it, and one offset that they all inherit uncovers them in turn. */
static void write_trail(tw_svg_file file, const tw_baked_op *op) {
    const tw_keys *outline = &op->channels[TW_CHANNEL_OUTLINE];
    file.dash_length = ceil(tw_baked_length(op, 0, outline->size)) + 1;
    tw_buffer_text(file.out, "<g");
    write_paint(&file, op);
    tw_svg_attribute(&file, op, TW_CHANNEL_LENGTH);
    tw_buffer_text(file.out, ">\n");
    write_animations(&file, op);
    double before = 0;
    for (size_t start = 0, end; start < outline->size; start = end) {
        end = tw_baked_subpath_end(op, start);
        tw_write_decimal(file.out, "<path stroke-dasharray=\"", file.dash_length - before,
                         TW_STILL_DECIMALS);
        tw_write_decimal(file.out, " ", 2 * file.dash_length, TW_STILL_DECIMALS);
        tw_buffer_text(file.out, "\" d=\"");
        tw_svg_path_data(op, 0, start, end, TW_STILL_DECIMALS, file.out);
        tw_buffer_text(file.out, "\"/>\n");
        before += tw_baked_length(op, start, end);
    }
    tw_buffer_text(file.out, "</g>\n");
}

/* FNV-1a, of Fowler, Noll and Vo. */
static uint64_t hash_of(const tw_buffer *text) {
    uint64_t hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < text->size; i++) {
        hash = (hash ^ (unsigned char)text->data[i]) * 0x100000001b3;
    }
    return hash | 1;
}

static void write_image(const tw_sprite *sprite, tw_buffer *out) {
    tw_vec size = tw_box_size(sprite->box);
    tw_buffer_text(out, "<image preserveAspectRatio=\"none\"");
    write_number_attribute(out, "x", sprite->box.min.x);
    write_number_attribute(out, "y", sprite->box.min.y);
    write_number_attribute(out, "width", size.x);
    write_number_attribute(out, "height", size.y);
    tw_buffer_text(out, " xlink:href=\"");
    tw_write_data_uri(sprite->image, out);
    tw_buffer_text(out, "\"/>\n");
}

/* A sprite's id is a hash of its drawing. So where several files are pasted into one page, equal
 * ids name equal drawings, and it does not matter which of them a browser finds. */
static void define_sprite(const tw_svg_file *file, const tw_sprite *sprite) {
    tw_buffer content = {0};
    tw_svg_file inner = {file->animation, &content, .decimals = TW_STILL_DECIMALS};
    if (sprite->image) {
        write_image(sprite, &content);
    }
    bool written = tw_bake_still(&sprite->parts, tw_svg_write_clip, &inner, NULL);
    uint64_t id = hash_of(&content);
    bool defined = false;
    for (size_t i = 0; i <= file->animation->layer_count; i++) {
        defined = defined || file->sprite_ids[i] == id;
    }
    file->sprite_ids[sprite->layer] = id;
    if (!defined) {
        tw_buffer_printf(file->out, "<defs><g id=\"car-%016" PRIx64 "\">\n", id);
        tw_buffer_add(file->out, content.data, content.size);
        tw_buffer_text(file->out, "</g></defs>\n");
    }
    file->out->failed = file->out->failed || !written || content.failed;
    tw_buffer_free(&content);
}

static void write_op(const tw_svg_file *file, const tw_baked_op *op) {
    tw_buffer *out = file->out;
    const tw_sprite *sprite = op->op.sprite;
    bool placed = op->channels[TW_CHANNEL_POSITION].count > 0;
    if (placed) {
        tw_buffer_text(out, "<g");
        tw_svg_attribute(file, op, TW_CHANNEL_POSITION);
        tw_buffer_text(out, ">\n");
        tw_svg_animate(file, op, TW_CHANNEL_POSITION);
    }
    if (sprite) {
        tw_buffer_printf(out, "<use xlink:href=\"#car-%016" PRIx64 "\"",
                         file->sprite_ids[sprite->layer]);
    } else {
        tw_buffer_text(out, "<path");
    }
    write_paint(file, op);
    tw_svg_attribute(file, op, TW_CHANNEL_ANGLE);
    tw_svg_attribute(file, op, TW_CHANNEL_OUTLINE);
    tw_buffer_text(out, ">\n");
    size_t size = out->size;
    write_animations(file, op);
    if (out->size == size && !out->failed) {
        out->size -= strlen(">\n");
        tw_buffer_text(out, "/>\n");
    } else {
        tw_buffer_text(out, sprite ? "</use>\n" : "</path>\n");
    }
    tw_buffer_text(out, placed ? "</g>\n" : "");
}

void tw_svg_write_clip(void *context, const tw_clip *clip) {
    const tw_svg_file *file = context;
    const tw_baked_op *end = clip->ops + clip->op_count;
    for (const tw_baked_op *op = clip->ops; op < end; op++) {
        if (op->op.sprite && file->sprite_ids[op->op.sprite->layer] == 0) {
            define_sprite(file, op->op.sprite);
        }
    }
    bool timed = clip->op_count > 0 && !(clip->first && clip->last);
    if (timed) {
        tw_svg_open_clip(file, clip);
    }
    for (const tw_baked_op *op = clip->ops; op < end; op++) {
        if (op->op.kind == TW_DRAW_TRAIL) {
            write_trail(*file, op);
        } else {
            write_op(file, op);
        }
    }
    tw_buffer_text(file->out, timed ? "</g>\n" : "");
}
