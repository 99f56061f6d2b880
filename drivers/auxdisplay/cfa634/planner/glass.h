/* SPDX-License-Identifier: GPL-2.0 */
/* The planner: knows what the glass shows, and makes it show a frame. */
#ifndef CFA634_GLASS_H
#define CFA634_GLASS_H

#include <linux/bitmap.h>

#include "../panel/panel.h"
#include "../screen/settle.h"

enum cfa634_trust {
	CFA634_TRUST_NONE,	/* it could show anything: start with a clear */
	CFA634_TRUST_DOUBTED,	/* probably right: send it all again, invisibly */
	CFA634_TRUST_FULL,
};

/* A shape that some cells want, and that the ROM lacks */
struct cfa634_shape {
	u8 cell;	/* the first such cell, which has its dots */
	u8 cells;
	u8 rank;
	u8 distance;	/* in dots, from the blank or the nearest shape with a slot */
	s8 slot;	/* negative if it has none */
};

/**
 * struct cfa634_target - a frame in the panel's terms
 * @spots: what each cell should be made of
 * @slots: a bit for each slot that DOTS spots use
 * @dots: what those slots should hold
 * @shape_count: entries in @shapes
 * @shapes: working space, too large for the stack
 */
struct cfa634_target {
	struct cfa634_spot *spots;
	unsigned long slots;
	u64 dots[CFA634_MAX_SLOTS];
	unsigned int shape_count;
	struct cfa634_shape *shapes;
};

/**
 * struct cfa634_glass - what the display has been told
 * @pen: its cursor and modes
 * @trust: how far to believe the rest
 * @in_step: it is not in the middle of a command
 * @settings: its levels and cursor style
 * @motion: the marquee that its firmware runs
 * @rotations: how often that has been started
 * @loaded: a bit for each slot whose @dots are known
 * @dots: what those slots hold
 * @doubted: cells to send again even if they seem right
 * @shown: what each cell is made of
 * @order: the cells, in the order that printing runs through them
 * @target: where the present update is heading
 */
struct cfa634_glass {
	struct cfa634_pen pen;
	enum cfa634_trust trust;
	bool in_step;
	struct cfa634_settings settings;
	struct cfa634_motion motion;
	unsigned int rotations;
	unsigned long loaded;
	u64 dots[CFA634_MAX_SLOTS];
	DECLARE_BITMAP(doubted, CFA634_MAX_CELLS);
	struct cfa634_spot *shown;
	u8 order[CFA634_MAX_CELLS];
	struct cfa634_target target;
};

/* Of a cell that may show anything */
#define CFA634_UNKNOWN_CODE	U16_MAX

/* Every ROM has its blank where ASCII does. */
#define CFA634_BLANK	((struct cfa634_spot){ .code = ' ' })

static inline bool cfa634_spots_match(const struct cfa634_spot *a, const struct cfa634_spot *b)
{
	return a->code == b->code && a->attributes == b->attributes && a->kind == b->kind &&
	       a->span == b->span && a->part == b->part;
}

static inline bool cfa634_spot_is_blank(const struct cfa634_spot *spot)
{
	return cfa634_spots_match(spot, &CFA634_BLANK);
}

static inline bool cfa634_spot_is_figure(const struct cfa634_spot *spot)
{
	return spot->kind >= CFA634_KIND_BAR;
}

static inline unsigned int cfa634_figure_parts(u8 kind, u8 span)
{
	return span * cfa634_figure_height(kind);
}

/* The cell that holds @part of a figure that starts in the cell @first */
static inline unsigned int cfa634_figure_cell(const struct cfa634_model *model,
					      unsigned int first, unsigned int span,
					      unsigned int part)
{
	return first + part / span * model->columns + part % span;
}

/* What may spoil a spot that is on the glass */
static inline unsigned long cfa634_spot_hazards(const struct cfa634_model *model,
						const struct cfa634_spot *spot)
{
	if (spot->kind != CFA634_KIND_TEXT && spot->kind != CFA634_KIND_MAGNIFIED)
		return 0;
	return cfa634_model_hazards(model, spot->code);
}

/* frame.c: @kept_rows show as @settle has them */
void cfa634_frame_capture(struct cfa634_frame *frame, const struct cfa634_screen *screen,
			  const struct cfa634_model *model, const struct cfa634_settle *settle,
			  unsigned long kept_rows);

/* glass.c */
size_t cfa634_glass_space(const struct cfa634_model *model);
void cfa634_glass_init(struct cfa634_glass *glass, const struct cfa634_model *model,
		       struct cfa634_sink *sink, void *space);
void cfa634_glass_doubt(struct cfa634_glass *glass, enum cfa634_sync why);
/* These two use the dots of @frame's text cells as working space. */
void cfa634_glass_paint(struct cfa634_glass *glass, struct cfa634_frame *frame);
enum cfa634_aftermath cfa634_glass_command(struct cfa634_glass *glass,
					   const struct cfa634_command *command,
					   struct cfa634_frame *frame);

/* target.c: fills in &cfa634_glass.target */
void cfa634_target_resolve(struct cfa634_glass *glass, struct cfa634_frame *frame);
struct cfa634_spot cfa634_stand_in(const struct cfa634_model *model,
				   const struct cfa634_content *cell);

/* slots.c */
unsigned long cfa634_spot_slots(const struct cfa634_panel *panel, const struct cfa634_spot *spot);
void cfa634_slots_gather(struct cfa634_glass *glass, const struct cfa634_frame *frame);
unsigned int cfa634_slots_for_bar(const struct cfa634_glass *glass, unsigned long taken);
void cfa634_slots_assign(struct cfa634_glass *glass, const struct cfa634_frame *frame,
			 unsigned long taken);

/* start.c */
void cfa634_start_cheaply(struct cfa634_glass *glass);

/* route.c */
void cfa634_route(const struct cfa634_glass *glass, struct cfa634_pen *pen,
		  const struct cfa634_spot *spots, const unsigned long *dirty);

#endif
