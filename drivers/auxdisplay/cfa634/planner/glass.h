/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The planner. It keeps a record of what the display shows, called the glass, and sends the
 * commands that make the display show a new frame.
 */
#ifndef CFA634_GLASS_H
#define CFA634_GLASS_H

#include <linux/bitmap.h>
#include <linux/string.h>

#include "../panel/panel.h"
#include "../screen/settle.h"

enum cfa634_trust {
	CFA634_TRUST_NONE,	/* the contents are unknown, so start with a clear */
	CFA634_TRUST_DOUBTED,	/* probably right, but resend everything without a clear */
	CFA634_TRUST_FULL,
};

/* A dot pattern that some cells need, and that the ROM lacks */
struct cfa634_shape {
	u8 cell;	/* the first cell that needs it, which holds its dots */
	u8 cells;
	u8 rank;
	u8 distance;	/* dots that differ from a blank, or from the nearest chosen shape */
	s8 slot;	/* the assigned slot, or negative if there is none */
};

/**
 * struct cfa634_target - a frame, translated into the display's own terms
 * @spots: the wanted contents of each cell
 * @slots: a mask of the slots that the DOTS spots use
 * @dots: the shape that each of those slots should hold
 * @shape_count: the number of entries in @shapes
 * @shapes: working space for assigning slots, which is too large for the stack
 */
struct cfa634_target {
	struct cfa634_spot *spots;
	unsigned long slots;
	u64 dots[CFA634_MAX_SLOTS];
	unsigned int shape_count;
	struct cfa634_shape *shapes;
};

/**
 * struct cfa634_glass - the planner's record of what has been sent to the display
 * @pen: the display's cursor position and modes
 * @trust: how likely the display is to match this record
 * @in_step: the display is known not to be in the middle of a command
 * @settings: its contrast, backlight, visibility and cursor style
 * @motion: the marquee that its firmware is running
 * @rotations: how many times a firmware marquee has been started
 * @loaded: a mask of the slots whose contents are known
 * @dots: the shape in each of those slots
 * @doubted: the cells that must be sent again, even if @shown says that they are right
 * @shown: the contents of each cell
 * @order: the cell numbers, in the order that the cursor visits them when printing
 * @target: the goal of the current update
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

/* The code of a cell whose contents are unknown */
#define CFA634_UNKNOWN_CODE	U16_MAX

/* Every ROM has its space at the ASCII code. */
#define CFA634_BLANK	((struct cfa634_spot){ .code = ' ' })

/* A spot has no padding, so this compiles to one comparison. */
static inline bool cfa634_spots_match(const struct cfa634_spot *a, const struct cfa634_spot *b)
{
	return !memcmp(a, b, sizeof(*a));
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

/* Returns the cell that holds @part of a figure whose first cell is @first. */
static inline unsigned int cfa634_figure_cell(const struct cfa634_model *model,
					      unsigned int first, unsigned int span,
					      unsigned int part)
{
	return first + part / span * model->columns + part % span;
}

/* Returns the hazard bits of a spot. Only characters from the ROM have any. */
static inline unsigned long cfa634_spot_hazards(const struct cfa634_model *model,
						const struct cfa634_spot *spot)
{
	if (spot->kind != CFA634_KIND_TEXT && spot->kind != CFA634_KIND_MAGNIFIED)
		return 0;
	return cfa634_model_hazards(model, spot->code);
}

/* frame.c. The rows in the mask @kept_rows are taken from @settle, and not from @screen. */
void cfa634_frame_capture(struct cfa634_frame *frame, const struct cfa634_screen *screen,
			  const struct cfa634_model *model, const struct cfa634_settle *settle,
			  unsigned long kept_rows);

/* glass.c */
size_t cfa634_glass_space(const struct cfa634_model *model);
void cfa634_glass_init(struct cfa634_glass *glass, const struct cfa634_model *model,
		       struct cfa634_sink *sink, void *space);
void cfa634_glass_doubt(struct cfa634_glass *glass, enum cfa634_sync why);
/* These two functions overwrite the dots of @frame's text cells, as working space. */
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
